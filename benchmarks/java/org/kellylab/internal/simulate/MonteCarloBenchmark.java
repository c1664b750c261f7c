package org.kellylab.internal.simulate;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Peterson;
import org.kellylab.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The validation of the paper's ten portfolios on 10,000 draws, with intervals, on one thread. */
@State(Scope.Thread)
@Fork(jvmArgsAppend = "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0")
public class MonteCarloBenchmark {
    private final MonteCarlo validation = new MonteCarlo(Market.lognormal(Peterson.moments()), published());

    /** Five mean-variance portfolios, then five decoupled ones. */
    public static List<MonteCarlo.Candidate> published() {
        return Stream.of(Model.MEAN_VARIANCE, Model.DECOUPLED)
                .flatMap(model -> DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                        .mapToObj(p -> new MonteCarlo.Candidate(
                                model, Peterson.published(model, p).orElseThrow())))
                .toList();
    }

    @Benchmark
    public List<MonteCarlo.Estimate> validate() {
        return validation.estimate(MonteCarlo.PAPER_SAMPLES, 1);
    }
}
