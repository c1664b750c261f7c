package org.kellylab.internal.portfolio.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.Workloads;
import org.kellylab.internal.market.Marginal;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Polynomial;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.simulate.MonteCarlo;
import org.kellylab.internal.simulate.MonteCarloBenchmark;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.Numbers;

/** Writes the benchmarks' problems for the peers: one line an array, its name and then its numbers. */
public final class PeerData {
    private PeerData() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        write(folder, "paper", 0.1);
        write(folder, "paper", 0.9);
        write(folder, "225", 0.5);
        for (String market : List.of("10", "100", "225")) {
            write(folder, market, 0.5);
            double[][] scenarios =
                    Workloads.decoupled(market, 0.5).market().scenarios().returns();
            ByteBuffer bytes = ByteBuffer.allocate(scenarios.length * scenarios[0].length * Double.BYTES);
            Arrays.stream(scenarios).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
            Files.write(folder.resolve("scenarios-" + market + ".bin"), bytes.array());
        }
    }

    private static void write(Path folder, String name, double riskParameter) throws IOException {
        Problem problem = Workloads.decoupled(name, riskParameter);
        Market market = problem.market();
        Optimum optimum = Optimum.of(problem);
        Map<String, double[]> arrays = new LinkedHashMap<>();
        arrays.put("p", new double[] {riskParameter});
        arrays.put("lanes", new double[] {Simd.best().kernels().lanes()});
        arrays.put("bound", new double[] {optimum.bound()});
        arrays.put("scale", new double[] {optimum.scale()});
        arrays.put("lower", problem.box().bounds().lower());
        arrays.put("upper", problem.box().bounds().upper());
        arrays.put("mean", market.moments().mean());
        arrays.put(
                "covariance",
                Arrays.stream(market.moments().covariance())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        Polynomial[] table = new DecoupledTable(market, problem.box(), problem.size()).polynomials;
        for (int j = 0; j < problem.size(); j++) {
            Marginal marginal = market.marginals().get(j);
            arrays.put("outcomes" + j, marginal.outcomes());
            arrays.put(
                    "weights" + j,
                    IntStream.range(0, marginal.outcomes().length)
                            .mapToDouble(marginal::probability)
                            .toArray());
            arrays.put("centre" + j, new double[] {table[j].centre()});
            arrays.put(
                    "table" + j,
                    Arrays.stream(table[j].coefficients())
                            .dropWhile(padding -> padding == 0)
                            .toArray());
        }
        double[] probe = problem.box().bounds().centre();
        arrays.put("probe", probe);
        arrays.put("probe_objective", new double[] {problem.objective(probe)});
        arrays.put("probe_growth", new double[] {problem.growth(probe)});
        List<MonteCarlo.Candidate> published = MonteCarloBenchmark.published();
        arrays.put(
                "published",
                published.stream()
                        .flatMapToDouble(one -> Arrays.stream(one.weights()))
                        .toArray());
        Files.write(
                folder.resolve(name + "-" + riskParameter + ".txt"),
                arrays.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Numbers.exact(entry.getValue()))
                        .toList());
    }
}
