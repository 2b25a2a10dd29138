package dev.winnow.selection.classic;

import dev.winnow.selection.classic.screening.KnScreening;
import dev.winnow.selection.classic.screening.PairedSample;
import dev.winnow.selection.sampling.Forecast;
import dev.winnow.selection.sampling.Procedure;
import dev.winnow.selection.sampling.ProcedureContext;
import dev.winnow.selection.sampling.Series;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tsai and Nelson's controlled sequential selection: kn on outputs less what their controls explain. The slopes come
 * from a preliminary stage, which is then set aside.
 *
 * <p>In the combined form, css-c, kn on the raw outputs runs beside it, and can put a system out on the preliminary
 * stage alone. Each has half of alpha.
 */
public final class Css implements Procedure {
    private final ProcedureContext context;
    private final ControlFits fits;
    private final int m0;
    private final Series controlled;
    private final PairedSample firstStage;
    private final KnScreening screening;
    private final PairedSample preliminary;
    private final @Nullable KnScreening raw;

    private Css(ProcedureContext context, Settings settings, int races) {
        int systems = context.problem().systems();
        double alpha = context.problem().alpha() / races;
        this.context = context;
        fits = new ControlFits(context, settings, Option.PRELIMINARY);
        m0 = fits.size();
        controlled = context.newSeries();
        firstStage = new PairedSample(systems, settings.firstStage());
        screening = new KnScreening(context, controlled, firstStage, alpha);
        preliminary = new PairedSample(systems, m0);
        raw = races == 1 ? null : new KnScreening(context, context.outputs(), preliminary, alpha);
    }

    public static Css plain(ProcedureContext context, Settings settings) {
        return new Css(context, settings, 1);
    }

    public static Css combined(ProcedureContext context, Settings settings) {
        return new Css(context, settings, 2);
    }

    @Override
    public void step() {
        if (context.isStarting()) {
            context.visitAll(raw == null ? m0 + firstStage.size() : m0);
            return;
        }
        fits.reviewOnce();
        if ((raw != null && raw.screen()) || screening.screen()) {
            fits.checkMeans();
        } else {
            context.visitAll(1);
        }
    }

    @Override
    public void foresee(int system, int index, double output, double[] controls) {
        fits.foresee(system, index, output, controls);
        preliminary.offer(system, index, output);
        if (index >= m0) {
            double value = fits.controlled(system, output, controls);
            controlled.add(system, value);
            firstStage.offer(system, index - m0, value);
        }
    }

    @Override
    public void observe(int system, int index, double output) {
        fits.observe(system, index);
        if (index >= m0) {
            controlled.consume(system);
        }
    }

    @Override
    public Forecast forecast(int system) {
        Forecast inRace = screening.forecast(system);
        Forecast inRaw = raw == null ? Forecast.exactly(Double.POSITIVE_INFINITY) : raw.forecast(system);
        return z -> Math.min(inRaw.enough(z), m0 + Math.max(firstStage.size(), inRace.enough(z)));
    }

    @Override
    public Optional<Series> derived() {
        return Optional.of(controlled);
    }
}
