package org.kellylab.internal.portfolio.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.support.Range;

class ReturnModelTest {
    private static final Option<Double> HAIRCUT =
            Option.real("haircut", "H", Range.SHARE, "").byDefault(0.0);
    private static final Catalog CATALOG = Catalog.BUILT_IN.with(ReturnModel.builtIn(
            "cut",
            "",
            List.of(HAIRCUT),
            (market, box, evaluation, settings) -> new MeanReturn(
                    Vectors.scaled(1 - settings.get(HAIRCUT), market.moments().mean()), 0)));
    private static final Section CUT = Section.EMPTY.with(Request.MODELS, "cut");

    private static Request request(Section options) {
        return Request.of(options, MarketSource.peterson(), CATALOG);
    }

    @Test
    void aNewBuiltInModelRunsOnlyWhenItIsNamed() {
        assertThat(request(Section.EMPTY).models())
                .map(ReturnModel::name)
                .containsExactly("mean-variance", "decoupled", "coupled");
    }

    @Test
    void anOptionReachesTheModelAndItsLabelUnlessItIsAtItsDefault() {
        assertThat(request(CUT.with(HAIRCUT, 0)).models().get(0)).hasToString("cut");
        Request halved = request(CUT.with(HAIRCUT, 0.5));
        assertThat(halved.choices().get(0).labels()).containsEntry("model", "cut haircut=0.5");
        double best = Arrays.stream(halved.allocator().market().moments().mean())
                .max()
                .orElseThrow();
        assertThat(halved.allocator().allocate(halved.models().get(0), 1).gain())
                .isEqualTo(best / 2);
    }
}
