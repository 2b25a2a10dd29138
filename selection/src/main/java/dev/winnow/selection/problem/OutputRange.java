package dev.winnow.selection.problem;

/** The least and the greatest value that an output can take. */
public record OutputRange(double low, double high) {
    public boolean contains(double output) {
        return low <= output && output <= high;
    }

    /** The same range in the procedures' terms, in which larger is better. */
    public OutputRange oriented(Goal goal) {
        return goal == Goal.MAXIMIZE ? this : new OutputRange(goal.orient(high), goal.orient(low));
    }

    /** Why an output that it doesn't contain is refused. */
    public String objection(String name, double output) {
        return (name.equals(Output.BARE) ? "the output" : "the output '" + name + "'") + " was " + output
                + ", which is outside its 'range' of " + low + " to " + high;
    }
}
