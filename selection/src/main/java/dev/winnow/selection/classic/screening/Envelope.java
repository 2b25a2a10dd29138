package dev.winnow.selection.classic.screening;

import org.jspecify.annotations.Nullable;

/**
 * The bar that rivals set in a screen: for a system of spread v, the largest mean_j - sqrt(v + v_j) over all rivals j.
 *
 * <p>Two rivals' curves cross at most once, so they fit in a Li Chao tree. Each node covers half its parent's range of
 * v and keeps the rival that is highest in the middle. Adding and asking follow one path, so a screen isn't quadratic
 * even when every system is on the frontier.
 */
final class Envelope {
    private static final class Node {
        private double mean;
        private double spread;
        private @Nullable Node below;
        private @Nullable Node above;

        Node(double mean, double spread) {
            this.mean = mean;
            this.spread = spread;
        }

        double at(double v) {
            return mean - Math.sqrt(v + spread);
        }

        boolean beats(Node other, double v) {
            return at(v) > other.at(v);
        }

        void swap(Node other) {
            double otherMean = other.mean;
            double otherSpread = other.spread;
            other.mean = mean;
            other.spread = spread;
            mean = otherMean;
            spread = otherSpread;
        }
    }

    private final double widest;
    private final Node root = new Node(Double.NEGATIVE_INFINITY, 0);

    /** It can be asked about spreads from 0 to {@code widest}. */
    Envelope(double widest) {
        this.widest = widest;
    }

    void add(double mean, double spread) {
        Node rival = new Node(mean, spread);
        double low = 0;
        double high = widest;
        for (Node node = root; node != rival; ) {
            double middle = (low + high) / 2;
            if (rival.beats(node, middle)) {
                node.swap(rival);
            }
            if (rival.beats(node, low)) {
                node = node.below = node.below == null ? rival : node.below;
                high = middle;
            } else if (rival.beats(node, high)) {
                node = node.above = node.above == null ? rival : node.above;
                low = middle;
            } else {
                return;
            }
        }
    }

    double at(double spread) {
        double bar = Double.NEGATIVE_INFINITY;
        double low = 0;
        double high = widest;
        for (Node node = root; node != null; ) {
            double middle = (low + high) / 2;
            bar = Math.max(bar, node.at(spread));
            if (spread < middle) {
                node = node.below;
                high = middle;
            } else {
                node = node.above;
                low = middle;
            }
        }
        return bar;
    }
}
