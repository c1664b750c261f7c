package org.kellylab.internal.kind.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CostGrowthTest {
    @TempDir
    private Path folder;

    private List<String> rates(double seconds, String rows) throws IOException {
        Files.writeString(folder.resolve("cost.csv"), "model,method,assets,points,median_ns,basis\n" + rows);
        CostGrowth.write(folder, seconds);
        return Files.readAllLines(folder.resolve("growth.csv")).stream().skip(1).toList();
    }

    /** The times are 3 N, N^2 T and 4^N, apart from a fixed cost at two assets and a projection. */
    @Test
    void recoversTheLawsThatMadeTheTimes() throws IOException {
        assertThat(rates(0.2, """
                decoupled,direct,2,16,500,measured
                decoupled,direct,10,80,30,measured
                decoupled,direct,100,800,300,measured
                coupled,sobol,10,10,1000,measured
                coupled,sobol,10,100,10000,measured
                coupled,sobol,30,10,9000,measured
                coupled,sobol,30,100,90000,measured
                coupled,sobol,40,100,,measured
                coupled,tensor,1,4,300,measured
                coupled,tensor,2,16,16,measured
                coupled,tensor,5,1024,1024,measured
                coupled,tensor,50,1,1,projected
                """))
                .containsExactly(
                        "decoupled,direct,assets,N^rate,1,",
                        "coupled,sobol,assets,N^rate,2,",
                        "coupled,sobol,points,T^rate,1,",
                        "coupled,tensor,assets,rate^N,4,");
    }

    @Test
    void givesNoExponentThatTheTimesCannotBear() throws IOException {
        assertThat(rates(0.2, """
                falling,x,10,0,100,measured
                falling,x,100,0,89,measured
                scattered,x,10,0,100,measured
                scattered,x,30,0,9000,measured
                scattered,x,100,0,1000,measured
                close,x,10,0,100,measured
                close,x,11,0,110,measured
                small,x,2,0,100,measured
                small,x,8,0,400,measured
                flat,x,10,250,100,measured
                flat,x,10,4000,100,measured
                """))
                .containsExactly(
                        "falling,x,assets,N^rate,,the times are too noisy",
                        "scattered,x,assets,N^rate,,the times are too noisy",
                        "close,x,assets,N^rate,,the times are too noisy",
                        "small,x,assets,N^rate,,it needs two sizes of 10 or more",
                        "flat,x,points,T^rate,0,");
        assertThat(rates(0.001, "a,x,10,0,100,measured\na,x,100,0,1000,measured\n"))
                .containsExactly("a,x,assets,N^rate,,the measurements are too short");
    }
}
