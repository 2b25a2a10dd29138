package dev.winnow.bench;

import dev.winnow.coordinator.schedule.ScheduleKind;
import dev.winnow.coordinator.virtual.VirtualCluster;
import dev.winnow.study.text.Figures;
import dev.winnow.tools.evaluate.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Every procedure that has a guarantee, in the case that is hardest for it. Some are exact there, so a rate may fall
 * short of the study's confidence by three of its standard errors.
 */
final class Guarantees {
    private static final List<String> PROCEDURES = List.of(
            "kn",
            "mss",
            "mst",
            "bechhofer, sigma: 1",
            "rinott",
            "nsgs",
            "nsgs, shrink: true",
            "restart",
            "restart, adjust: false",
            "sort-screen",
            "sort-screen, sort: false",
            "css",
            "css-c");

    private Guarantees() {}

    static List<Finding> inSlippage() {
        List<Finding> findings = new ArrayList<>();
        for (String procedure : PROCEDURES) {
            List<Finding> cases = new ArrayList<>();
            for (int k : new int[] {2, 10, 100}) {
                // Bechhofer's is exact at every k, and quick, so it has the sharper test throughout.
                int repeats = k < 100 || procedure.startsWith("bechhofer") ? 2000 : 300;
                cases.add(rate(procedure, Design.slippage(k), Measure.CORRECT_RATE, repeats));
                if (!procedure.startsWith("bechhofer")) {
                    cases.add(rate(procedure, Design.unequalSlippage(k), Measure.CORRECT_RATE, repeats));
                }
            }
            findings.add(inOneRow(procedure, cases));
        }
        return findings;
    }

    /** The procedures for many systems. Those that promise a good selection are also tried where that differs. */
    static List<Finding> atScale() {
        List<Finding> findings = new ArrayList<>();
        for (String procedure : List.of("champion", "paulson", "gsp", "knockout")) {
            List<Finding> cases = new ArrayList<>();
            for (int k : new int[] {10, 1000}) {
                int repeats = k == 10 ? 2000 : 200;
                cases.add(rate(procedure, Design.slippage(k), Measure.CORRECT_RATE, repeats));
                if (!procedure.equals("knockout")) {
                    cases.add(rate(procedure, Design.aroundDelta(k), Measure.GOOD_RATE, repeats));
                }
            }
            findings.add(inOneRow(procedure, cases));
        }
        return findings;
    }

    private static Finding inOneRow(String procedure, List<Finding> cases) {
        return new Finding(
                procedure,
                cases.stream().map(Finding::measured).collect(Collectors.joining(", ")),
                cases.get(0).target(),
                cases.stream().allMatch(Finding::met));
    }

    private static Finding rate(String procedure, Design plain, Measure measure, int repeats) {
        Design design = procedure.startsWith("css") ? plain.controlled() : plain;

        // The study's own, so that a procedure can't pass by claiming less.
        double promise = design.study(procedure, 1).problem().confidence();
        // The schedule changes no decision, so take the one that is quickest to compute.
        ScheduleKind schedule = procedure.equals("paulson") ? ScheduleKind.LOOKAHEAD : ScheduleKind.EAGER;
        double rate = design.evaluate(
                        procedure + (procedure.equals("mst") ? ", switch-cost: 10" : ""),
                        schedule,
                        new VirtualCluster(1, 100),
                        repeats)
                .of(measure)
                .mean();
        double slack = 3 * Math.sqrt(promise * (1 - promise) / repeats);
        return new Finding(procedure, Figures.significant(rate, 3), Figures.exact(promise), rate >= promise - slack);
    }
}
