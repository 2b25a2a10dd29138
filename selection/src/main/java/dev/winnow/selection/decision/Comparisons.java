package dev.winnow.selection.decision;

/** Bounds on how the systems compare, which hold together at the study's confidence. Larger is better. */
public interface Comparisons {
    /** The system that the others are compared with. */
    int leader();

    /** The leader's sample mean. */
    double leaderMean();

    /** If the system is the best, its true mean is at most this far above the leader's. It may be infinite. */
    double excess(int system);

    /** What the bounds take for granted. */
    Guarantee.Basis basis();
}
