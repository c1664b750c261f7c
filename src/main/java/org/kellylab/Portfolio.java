package org.kellylab;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kellylab.internal.solve.Allocation;
import org.kellylab.internal.support.Numbers;

/** An optimizer's answer. Its figures are for one period of the data. */
public final class Portfolio {
    private final Map<String, Double> figures;
    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final List<String> warnings;

    Portfolio(Allocation answer, List<String> assets, List<String> warnings) {
        figures = answer.figures();
        this.warnings = List.copyOf(warnings);
        for (int j = 0; j < assets.size(); j++) {
            weights.put(assets.get(j), answer.weights()[j]);
        }
    }

    /** {@return every asset's weight, in the market's order} */
    public Map<String, Double> weights() {
        return Collections.unmodifiableMap(weights);
    }

    /** {@return the return as the model defines it} */
    public double modelReturn() {
        return figure("return");
    }

    /** {@return the variance} */
    public double risk() {
        return figure("risk");
    }

    /** {@return {@code P * modelReturn() - (1 - P) * risk()}} */
    public double objective() {
        return figure("objective");
    }

    /** {@return the rate at which the rebalanced portfolio really grows, whichever model chose it} */
    public double growth() {
        return figure("growth");
    }

    /** {@return a proven limit on the relative distance from the optimum, before any Kelly fraction is taken} */
    public double gap() {
        return figure("gap");
    }

    /** {@return what the answer's user should know, such as that branch and bound did not finish} */
    public List<String> warnings() {
        return warnings;
    }

    private double figure(String name) {
        return Objects.requireNonNull(figures.get(name));
    }

    @Override
    public String toString() {
        return weights + " with gap " + Numbers.rounded(gap(), 2);
    }
}
