package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

class OptimizerTest {
    /** The figures are from SciPy, as in reference/paper-portfolios.csv. */
    @Test
    void solvesThePapersProblem() {
        Portfolio best = Optimizer.of(Model.DECOUPLED, 0.1).bounds(0.05, 0.95).solve(MarketData.peterson());
        assertThat(new double[] {best.modelReturn(), best.risk(), best.objective()})
                .containsExactly(new double[] {0.2761192508118, 0.0536494402073, -0.0206725711054}, within(1e-8));
        assertThat(best.weights().get("X5")).isCloseTo(0.1965919, within(1e-6));
        assertThat(best.gap()).isLessThan(1e-10);
        assertThat(best.warnings()).isEmpty();
    }

    @Test
    void everySetterReachesTheAnswerAsTheSameFlagDoes() throws IOException {
        Path sample = Path.of("examples/synthetic-prices.csv");
        Portfolio best = Optimizer.of(Model.COUPLED, 0.2)
                .bounds(0.1, 0.6)
                .bounds("SYN_TECH", 0, 0.2)
                .maxHoldings(3)
                .law(Law.LOGNORMAL)
                .shrink()
                .cash(0.001)
                .fraction(0.5)
                .solver("de", 3)
                .solve(MarketData.read(List.of(sample), Map.of("resample", "monthly")));
        String flags = "optimize " + sample
                + " --json --model coupled --p 0.2 --min-weight 0.1 --max-weight 0.6 --bounds SYN_TECH=0:0.2"
                + " --max-holdings 3 --law lognormal --shrink --cash 0.001 --fraction 0.5 --solver de"
                + " --seed 3 --resample monthly";
        assertThat(Kelly.run((Object[]) flags.split(" "))
                        .json()
                        .at("/portfolios/0/growth")
                        .asDouble())
                .isEqualTo(best.growth());
        assertThat(best.weights().get("cash")).isGreaterThanOrEqualTo(0.5);
        assertThat(best.weights().get("SYN_TECH")).isLessThanOrEqualTo(0.1);
    }

    @Test
    void badInputIsAnIllegalArgument() {
        double[][] impossible = {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}};
        assertThatThrownBy(() -> MarketData.ofMoments(List.of("A", "B", "C"), new double[3], impossible))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("eigenvalue -0.8");
        assertThatThrownBy(() -> MarketData.ofReturns(List.of("A"), new double[][] {{0.1}, {0.1, 0.2}}))
                .hasMessageContaining("period 1 has 2 values");
    }
}
