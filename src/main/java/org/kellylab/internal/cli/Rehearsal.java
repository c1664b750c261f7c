package org.kellylab.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.kellylab.internal.cli.stream.StandardOutput;
import org.kellylab.internal.numeric.FusedMultiplyAdd;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.support.Numbers;

/** Runs a little of each common command, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private static final String PAPER = """
        kind = "paper"
        p = [0.1, 0.9]
        runs = 2
        coupled_runs = 1
        budget = 200
        samples = 1000
        scenarios = 64
        compare = ["rand/1/bin", "jade"]
        paper_de = { chain = 2, patience = 2 }
        """;

    private Rehearsal() {}

    /** The argument is an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String prices =
                Files.writeString(folder.resolve("prices.csv"), prices(7)).toString();
        String paper = Files.writeString(folder.resolve("paper.toml"), PAPER).toString();
        Path packed = folder.resolve("prices.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(prices(1).getBytes(StandardCharsets.UTF_8));
        }
        FusedMultiplyAdd.isMissing();
        Main.prepareProcess();
        PrintWriter nowhere = new PrintWriter(new StandardOutput(), true, StandardCharsets.UTF_8);
        int status = 0;
        for (String[] command :
                commands(prices, packed.toString(), paper, folder.resolve("out").toString())) {
            status |= Main.run(nowhere, nowhere, command);
            Simd.useBest();
        }
        System.exit(status);
    }

    private static String[][] commands(String prices, String daily, String paper, String out) {
        return new String[][] {
            {"optimize", prices, "--max-weight", "0.9"},
            {"optimize", prices, "--json", "--model", "coupled", "--cash", "2%/year", "--borrow", "3%/year"},
            {"optimize", daily, "--cash", "0.0001"},
            {"optimize", prices, "--fraction", "auto"},
            {"optimize", "--help"},
            {"inspect", prices},
            {"run", paper, "--out", out},
            {"run", paper, "--out", out},
            {"status", out}
        };
    }

    private static String prices(int daysAStep) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("Date,A,B,C\n");
        double[] prices = {100, 100, 100};
        for (int step = 0; step < 100; step++) {
            text.append(LocalDate.of(2020, 1, 3).plusDays((long) step * daysAStep));
            for (int j = 0; j < prices.length; j++) {
                prices[j] *= 0.98 + 0.045 * random.nextDouble();
                text.append(',').append(Numbers.rounded(prices[j], 6));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
