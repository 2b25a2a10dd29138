package dev.winnow.selection.sampling;

import java.util.Arrays;

/** One system's outputs that have arrived and wait to be consumed: a queue with the sum of any prefix at hand. */
final class Backlog {
    private double[] outputs = new double[8];
    /** Entry i is the sum of the outputs before position i. */
    private double[] sums = new double[9];

    private int head;
    private int tail;

    boolean isEmpty() {
        return head == tail;
    }

    void add(double output) {
        if (tail == outputs.length) {
            makeRoom();
        }
        outputs[tail] = output;
        sums[tail + 1] = sums[tail] + output;
        tail++;
    }

    double remove() {
        return outputs[head++];
    }

    double sumOfFirst(int count) {
        return sums[head + count] - sums[head];
    }

    private void makeRoom() {
        int size = tail - head;
        int capacity = Math.max(8, 2 * size);
        outputs = Arrays.copyOfRange(outputs, head, head + capacity);
        sums = Arrays.copyOfRange(sums, head, head + capacity + 1);
        head = 0;
        tail = size;
    }
}
