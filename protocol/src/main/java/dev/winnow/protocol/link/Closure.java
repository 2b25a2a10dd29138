package dev.winnow.protocol.link;

/**
 * Why a link closed, or never opened.
 *
 * @param peer its host
 */
public record Closure(Kind kind, String peer, String detail) {
    /** What can be done about it. */
    public enum Kind {
        /** The peer left, fell silent or couldn't be reached. Another try may work. */
        LOST,
        /** The peer doesn't hold this cluster's secret. */
        UNTRUSTED,
        /** The peer is another version of Winnow. */
        INCOMPATIBLE
    }
}
