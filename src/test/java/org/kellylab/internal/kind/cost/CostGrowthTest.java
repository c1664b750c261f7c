package org.kellylab.internal.kind.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CostGrowthTest {
    /** The times are 3 N, N^2 T and 4^N, apart from a fixed cost at two assets and a projection. */
    @Test
    void recoversTheLawsThatMadeTheTimes(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("cost.csv"), """
                model,method,assets,points,median_ns,basis
                decoupled,direct,2,16,500,measured
                decoupled,direct,10,80,30,measured
                decoupled,direct,100,800,300,measured
                coupled,sobol,10,10,1000,measured
                coupled,sobol,10,100,10000,measured
                coupled,sobol,20,10,4000,measured
                coupled,sobol,20,100,40000,measured
                coupled,sobol,40,100,,measured
                coupled,tensor,1,4,300,measured
                coupled,tensor,2,16,16,measured
                coupled,tensor,5,1024,1024,measured
                coupled,tensor,50,1,1,projected
                """);
        CostGrowth.write(folder);
        assertThat(folder.resolve("growth.csv")).hasContent("""
                model,method,variable,form,rate
                decoupled,direct,assets,N^rate,1
                coupled,sobol,assets,N^rate,2
                coupled,sobol,points,T^rate,1
                coupled,tensor,assets,rate^N,4
                """);
    }
}
