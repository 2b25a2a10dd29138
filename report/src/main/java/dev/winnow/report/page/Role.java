package dev.winnow.report.page;

import dev.winnow.report.RunResult;
import dev.winnow.selection.decision.Decision;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;

/** How a system is drawn. answers.js has a style for each role. */
enum Role {
    CHOSEN,
    /** It would be chosen by the data so far, but the question isn't answered. */
    LEADING,
    BASELINE,
    INFEASIBLE,
    FINALIST,
    OTHER,
    /** A trial of a search. */
    TRIED;

    /** Gives each system's role in an answer. */
    static IntFunction<Role> in(RunResult result) {
        Set<Integer> leaders = Set.copyOf(result.decision().chosen());
        Role ofLeaders = ofLeaders(result);
        return system -> {
            if (leaders.contains(system)) {
                return ofLeaders;
            }
            if (result.problem().conditions().isBaseline(system)) {
                return BASELINE;
            }
            return result.decision().verdict(system) == Decision.Verdict.INFEASIBLE ? INFEASIBLE : OTHER;
        };
    }

    static Role ofLeaders(RunResult result) {
        return result.decision().state() == Decision.State.ANSWERED ? CHOSEN : LEADING;
    }

    /** Whether the system is drawn even when there are too many to draw them all. */
    boolean standsOut() {
        return this == CHOSEN || this == LEADING || this == BASELINE;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
