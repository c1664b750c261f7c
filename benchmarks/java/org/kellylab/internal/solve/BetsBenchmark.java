package org.kellylab.internal.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.Bet;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Portfolio;
import org.kellylab.Workloads;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a list of independent bets to their proven stakes. */
@State(Scope.Thread)
public class BetsBenchmark {
    private static final double GAP = 1e-10;

    @Param({"16", "100", "1000"})
    public int count;

    private List<Bet> bets;

    /** Writes so many bets as a table, and their optimal {@code E ln W} beside it. */
    public static void main(String[] arguments) throws IOException {
        BetsBenchmark benchmark = new BetsBenchmark();
        benchmark.count = Integer.parseInt(arguments[1]);
        benchmark.prepare();
        Files.write(
                Path.of(arguments[0]),
                Stream.concat(
                                Stream.of("event,probability,odds"),
                                benchmark.bets.stream()
                                        .map(bet -> bet.event() + "," + bet.probability() + "," + bet.odds()))
                        .toList());
        Files.writeString(
                Path.of(arguments[0] + "-optimum"), Math.log1p(benchmark.solve().growth()) + "\n");
    }

    /** Chances from 0.25 to 0.7, and edges from -5% to 10%. From some 80 bets on, the optimum keeps no cash. */
    @Setup
    public void prepare() {
        Draws draws = Workloads.draws();
        bets = IntStream.range(0, count)
                .mapToObj(k -> {
                    double probability = 0.25 + 0.45 * draws.uniform();
                    return Bet.independent("B" + k, probability, (0.95 + 0.15 * draws.uniform()) / probability);
                })
                .toList();
    }

    @Benchmark
    public Portfolio solve() {
        Portfolio stakes = Optimizer.of(Model.COUPLED, 1).solve(MarketData.ofBets(bets));
        if (!(stakes.gap() <= GAP)) {
            throw new IllegalStateException("no proof");
        }
        return stakes;
    }
}
