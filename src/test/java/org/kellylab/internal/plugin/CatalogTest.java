package org.kellylab.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.solve.Algorithm;

class CatalogTest {
    private static Algorithm plugin(String name) {
        return Algorithm.onWeights(name, "", List.of(), (values, mandate, run) -> {})
                .ofPlugin("hash", "");
    }

    @Test
    void onePluginMayKeepANameThatWasFreeInTheFirstRelease() {
        Algorithm own = plugin("cma-es");
        Catalog catalog = Catalog.BUILT_IN.with(own);
        assertThat(catalog.algorithm("cma-es")).isSameAs(own);
        assertThat(catalog.algorithms()).hasSameSizeAs(Catalog.BUILT_IN.algorithms());
        assertThatThrownBy(() -> catalog.with(plugin("cma-es"))).hasMessageContaining("is taken");
        assertThatThrownBy(() -> catalog.with(plugin("jade"))).hasMessageContaining("is taken");
    }
}
