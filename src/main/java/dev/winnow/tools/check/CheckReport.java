package dev.winnow.tools.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.study.text.Figures;
import dev.winnow.study.text.Json;
import dev.winnow.study.text.Prose;
import java.util.List;
import java.util.stream.Collectors;

/** A model's check, for people and for scripts. */
public record CheckReport(ModelCheck check, List<Verdict> verdicts) {
    public boolean passed() {
        return verdicts.stream().allMatch(verdict -> verdict.status() == Verdict.Status.PASSED);
    }

    public ObjectNode json() {
        ObjectNode json = Json.object().put("passed", passed());
        ArrayNode checks = json.putArray("checks");
        for (Verdict verdict : verdicts) {
            ObjectNode entry = checks.addObject()
                    .put("name", Json.name(verdict.trial()))
                    .put("status", Json.name(verdict.status()));
            if (verdict.status() == Verdict.Status.FAILED) {
                entry.put("evidence", verdict.evidence()).put("diagnosis", verdict.diagnosis());
            }
        }
        check.notes().forEach(json.putArray("notes")::add);
        return json;
    }

    public String text() {
        String list = verdicts.stream()
                .map(verdict -> String.format(
                        "  %-8s %s\n",
                        Json.name(verdict.status()), verdict.trial().claim()))
                .collect(Collectors.joining());
        String conclusion = verdicts.stream()
                .filter(verdict -> verdict.status() == Verdict.Status.FAILED)
                .map(verdict -> verdict.evidence() + " " + verdict.diagnosis())
                .findFirst()
                .orElse("No fault showed in " + Figures.count(check.replications(), "replication") + " each of "
                        + Figures.count(check.systems(), "system") + ". A rare one still may.");
        Prose prose = new Prose().lead(conclusion);
        return list + "\n" + prose
                + check.notes().stream().map(note -> "\n" + note + "\n").collect(Collectors.joining());
    }
}
