package dev.winnow.api;

/** A parameter is missing or has a value that the model can't use. */
public final class ParameterException extends IllegalArgumentException {
    private final String parameter;

    /** The problem completes the sentence "parameter 'name' ...", as in "must be positive". */
    public ParameterException(String parameter, String problem) {
        super("parameter '" + parameter + "' " + problem);
        this.parameter = parameter;
    }

    /** The name of the parameter at fault. */
    public String parameter() {
        return parameter;
    }
}
