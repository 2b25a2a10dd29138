package dev.winnow.study.systems;

import dev.winnow.protocol.Arguments;
import dev.winnow.study.input.Place;

/** Takes the systems of a grid, a table or a model. */
public interface SystemSink {
    /** There will be at least this many. */
    void expect(double count, Place place);

    /** The fields are plain values, and may include a name and a true mean. */
    void add(Arguments fields, Place place);
}
