package dev.winnow.selection.sampling;

import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.statistics.Tally;
import java.util.Optional;

/** A procedure whose bounds hold at every moment, so that it has a statement to make whenever it is stopped. */
public interface AnytimeProcedure extends Procedure {
    /** Lets a procedure have observations that it never asked for. */
    interface Intake {
        void consumeUpTo(int system, int count);
    }

    /** Returns the decision as of its last step. It is empty until every system has had its first look. */
    Optional<Decision> decision();

    /** Whether the question is settled, and only the winner's check is left. */
    default boolean isOnlyChecking() {
        return false;
    }

    /** The budget is spent. It selects on what it had at its last step. */
    void selectNow();

    /** The run has been stopped, so it takes every look that the observations in hand allow. No step follows. */
    void takeStock(Tally inHand, Intake intake);
}
