package org.kellylab.internal.report.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/**
 * A written report.
 *
 * @param headline its answer and a short table, for the terminal
 * @param notices what the reader must know about the report's state
 */
public record Report(String headline, List<String> notices) {
    public static final String PAGE = "report.html";

    private static final int MOST_ROWS = 20;

    /** Fills the page of one kind of experiment, and returns the table for the terminal. */
    @FunctionalInterface
    public interface Body {
        DisplayTable fill(Page page) throws IOException;
    }

    /** Draws from a folder's tables alone. */
    public static Report write(Path folder, Manifest manifest, Body body) throws IOException {
        Page page = new Page(folder, manifest);
        Manifest.Tally tally = manifest.tally();
        if (tally.missing() > 0) {
            page.notice("Unfinished: " + tally.done() + " of " + tally.jobs() + " jobs have a result.");
        }
        if (tally.failed() > 0) {
            page.notice(Words.count(tally.failed(), "job")
                    + " failed; errors.csv has each cause. Running the experiment again retries them.");
        }
        if (page.setting("repeatable").equals("false")) {
            page.notice("Not repeatable: runs may be stopped by the clock.");
        }
        DisplayTable table = body.fill(page);
        if (tally.failed() > 0) {
            Table errors = page.read(Tables.ERRORS);
            page.heading("Failed jobs");
            page.table(errors, errors.columns().stream().map(Column.Text::new).toList());
        }
        page.write();
        return new Report(headline(page.answer(), table), page.notices());
    }

    private static String headline(List<String> answer, DisplayTable table) {
        int more = table.rows().size() - MOST_ROWS;
        return Powers.plain(String.join("\n", answer))
                + (table.rows().isEmpty() ? "" : "\n\n" + table.first(MOST_ROWS).asText())
                + (more > 0 ? "\n... and " + Words.count(more, "more row") + " in the report" : "");
    }
}
