package dev.winnow.study.question;

import dev.winnow.selection.problem.Objective;

/** The charts that a page can draw of an answer. One for which there are no data is left out. */
public interface Canvas {
    /** The leader and the runners-up, with delta as a band. */
    void ranking();

    /** The leading systems' intervals for a goal. */
    void means(Objective goal);

    /** Their intervals for the gain over the baseline, in the first goal. */
    void gains();

    /** All systems as points, by two goals. */
    void front(Objective across, Objective up);
}
