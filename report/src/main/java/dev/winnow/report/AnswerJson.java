package dev.winnow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.selection.decision.Decision;
import dev.winnow.selection.decision.Interval;
import dev.winnow.selection.problem.Conditions;
import dev.winnow.study.question.Figure;
import dev.winnow.study.text.Json;

/** The fields of result.json that name systems. */
final class AnswerJson {
    private static final int MOST_NEAREST = 5;

    private final RunResult result;
    private final Estimates estimates;
    private final Shortlist shortlist;

    AnswerJson(Answer answer) {
        result = answer.result();
        estimates = answer.estimates();
        shortlist = answer.shortlist();
    }

    void addTo(ObjectNode json) {
        json.set(
                "selected",
                result.selected().isPresent() ? system(result.selected().getAsInt()) : null);
        ArrayNode chosen = json.putArray("chosen");
        result.chosen().forEach(system -> chosen.add(system(system)));
        if (!result.isOver()) {
            result.leader().ifPresent(leader -> json.set("leader", system(leader)));
            if (!result.decision().gaps().isEmpty()
                    && !result.problem().question().selectsOne()) {
                result.decision()
                        .chosen()
                        .forEach(system -> json.withArrayProperty("leaders").add(system(system)));
            }
        }
        result.problem().conditions().baseline().ifPresent(baseline -> json.set("baseline", system(baseline)));
        if (result.isOver() && result.decision().state() != Decision.State.ANSWERED) {
            json.set("nearest", nearest());
        }
        if (result.problem().conditions().onFailure() == Conditions.OnFailure.DROP) {
            ArrayNode dropped = json.putArray("dropped");
            result.outcome()
                    .dropped()
                    .forEach(failed -> dropped.add(identity(failed.system())
                            .put("replication", failed.replication())
                            .put("error", failed.failure().cause())));
        }
    }

    static ObjectNode interval(Interval interval) {
        return Json.object()
                .put("estimate", interval.estimate())
                .put("low", interval.low())
                .put("high", interval.high());
    }

    private ObjectNode identity(int system) {
        return Json.object()
                .put("index", system)
                .put("name", result.name(system))
                .putPOJO("parameters", result.study().parametersOf(system));
    }

    private ObjectNode system(int system) {
        ObjectNode json = identity(system)
                .put(
                        "mean",
                        result.standings().hasMean(system) ? result.standings().mean(system) : null);
        ObjectNode outputs = json.putObject("outputs");
        estimates
                .outputs()
                .forEach(output ->
                        estimates.of(output, system).ifPresent(figure -> outputs.set(output.name(), figure(figure))));
        estimates.gain(0, system).ifPresent(gain -> json.set("gain", figure(gain)));
        return json;
    }

    private ArrayNode nearest() {

        ArrayNode nearest = Json.array();
        for (int system : shortlist.nearest(MOST_NEAREST)) {
            ObjectNode json = system(system);
            ArrayNode misses = json.putArray("misses");
            shortlist
                    .misses(system)
                    .forEach(miss -> misses.addObject()
                            .put("name", miss.quantity().name())
                            .put("limit", miss.constraint().limit())
                            .put("estimate", miss.value())
                            .put("by", miss.by()));
            nearest.add(json);
        }
        return nearest;
    }

    private static ObjectNode figure(Figure figure) {
        return interval(figure.interval()).put("proven", figure.isProven());
    }
}
