package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.kind.tune.TuningTables.TOML_LINES;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.table.AtomicFile;
import org.kellylab.internal.table.Row;

/** {@code tuned.toml}: a {@code [[solver]]} table for each solver whose tuning has ended. */
public final class TunedFile {
    public static final String NAME = "tuned.toml";

    private final StringBuilder text =
            new StringBuilder("# Tuned by kellylab. A suite takes these solvers in with include = \"tuned.toml\".\n");

    /** As a TOML string, which is on one line whatever it holds. */
    public static String quoted(String words) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : words.toCharArray()) {
            quoted.append(
                    Character.isISOControl(c)
                            ? "\\u" + HexFormat.of().toHexDigits(c)
                            : c == '"' || c == '\\' ? "\\" + c : String.valueOf(c));
        }
        return quoted.append('"').toString();
    }

    /** What follows the name of a solver that is tuned for one class of problems. */
    public static String forClass(String problemClass) {
        return " for " + problemClass;
    }

    /** The tuned solver's name differs from the untuned solver's, so that a suite can have both. */
    void add(JobGroup solver, Row winner) {
        String label = solver.label(SOLVER);
        String problemClass = solver.label(CLASS);
        String name = problemClass.isEmpty()
                ? label
                : label.substring(0, label.length() - forClass(problemClass).length());
        text.append("\n[[solver]]\nname = ")
                .append(quoted(name + " tuned"))
                .append("\nstrategy = ")
                .append(quoted(solver.label(STRATEGY)))
                .append(problemClass.isEmpty() ? "" : "\nclass = " + quoted(problemClass))
                .append('\n')
                .append(winner.text(TOML_LINES));
    }

    void addUnfinished(JobGroup solver) {
        text.append("\n# The tuning of ").append(quoted(solver.label(SOLVER))).append(" has not finished.\n");
    }

    void write(Path folder) throws IOException {
        AtomicFile.write(folder.resolve(NAME), text.toString());
    }
}
