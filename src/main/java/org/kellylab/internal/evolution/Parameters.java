package org.kellylab.internal.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Range;

/** Declares the numeric options of solvers. A default of NaN depends on the problem, as the help then says. */
public final class Parameters {
    public static final int MAX_POPULATION = 20_000;

    private Parameters() {}

    public static Option<Double> real(String key, double fallback, double least, double most, String help) {
        return of(key, fallback, Range.real(least, most), help);
    }

    public static Option<Double> whole(String key, double fallback, double least, double most, String help) {
        return of(key, fallback, Range.whole(least, most), help);
    }

    public static Option<Double> population(int fallback, int least) {
        return whole("population", fallback, least, MAX_POPULATION, "members");
    }

    /** The parameters that a plug-in declares by their defaults. Each may be any number. */
    public static List<Option<?>> ofPlugin(String plugin, Map<String, Double> defaults) {
        List<Option<?>> parameters = new ArrayList<>();
        new TreeMap<>(defaults).forEach((name, fallback) -> {
            if (List.of("name", "strategy", "handling").contains(name)
                    || fallback == null
                    || !Double.isFinite(fallback)) {
                throw new BadInputException(plugin + " declares the parameter \"" + name + "\" as " + fallback
                        + "; expected a finite default, and another name than name, strategy or handling");
            }
            parameters.add(real(name, fallback, -Double.MAX_VALUE, Double.MAX_VALUE, "the plugin's own"));
        });
        return parameters;
    }

    private static Option<Double> of(String key, double fallback, Range range, String help) {
        Option<Double> option = Option.real(key, "", range, help);
        return Double.isNaN(fallback) ? option : option.byDefault(fallback);
    }
}
