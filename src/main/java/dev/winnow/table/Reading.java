package dev.winnow.table;

import dev.winnow.input.Place;
import dev.winnow.selection.statistics.Moments;
import java.util.Map;

/** The reading of one file: what a layout needs to know, and where it puts what it finds. */
final class Reading {
    private static final double[] NO_CONTROLS = {};

    private final Place file;
    private final String ownName;
    private final Metric metric;
    private final Observations.Sink sink;
    private final Map<String, Place> claims;
    private boolean isEmpty = true;

    /** The claims are shared with the other files that are read with it. */
    Reading(Place file, String ownName, Metric metric, Observations.Sink sink, Map<String, Place> claims) {
        this.file = file;
        this.ownName = ownName;
        this.metric = metric;
        this.sink = sink;
        this.claims = claims;
    }

    Metric metric() {
        return metric;
    }

    boolean isEmpty() {
        return isEmpty;
    }

    /** The name of a system that has the file to itself. */
    String soleSystem() {
        claim(ownName, "Rename one of the files.");
        return ownName;
    }

    /** Takes a name that needn't mean the same system in another file, and so may be in no other. */
    void claim(String system, String remedy) {
        Place other = claims.putIfAbsent(system, file);
        if (other != null && !other.equals(file)) {
            throw file.error("'" + system + "' is in " + other + " too, and may not be the same system. " + remedy);
        }
    }

    void observation(Place place, String system, double output) {
        observation(place, system, output, NO_CONTROLS);
    }

    void observation(Place place, String system, double output, double[] controls) {
        isEmpty = false;
        sink.observation(place, system, output, controls);
    }

    void summary(Place place, String system, Moments moments) {
        isEmpty = false;
        sink.summary(place, system, moments);
    }

    void note(String text) {
        sink.note(file + ": " + text);
    }
}
