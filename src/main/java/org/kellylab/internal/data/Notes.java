package org.kellylab.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.option.Option;

/** Collects what a reading assumed, dropped and warned of. A note on many files is given once, with their names. */
public final class Notes {

    private final NoteList assumptions;
    private final NoteList dropped;
    private final NoteList warnings;
    private final List<String> details;
    private final String file;

    public Notes() {
        this(new NoteList(), new NoteList(), new NoteList(), new ArrayList<>(), "");
    }

    private Notes(NoteList assumptions, NoteList dropped, NoteList warnings, List<String> details, String file) {
        this.details = details;
        this.assumptions = assumptions;
        this.dropped = dropped;
        this.warnings = warnings;
        this.file = file;
    }

    /** A view that puts the file's name before each note. */
    public Notes about(String name) {
        return new Notes(assumptions, dropped, warnings, details, name);
    }

    public void assume(String guess, Option<?> override) {
        assumptions.add(file, guess + " (" + override.flag() + ")");
    }

    public void drop(String note) {
        dropped.add(file, note);
    }

    public void warn(String note) {
        warnings.add(file, note);
    }

    /** For dropped data whose absence may change the answer. */
    public void dropAndWarn(String note) {
        drop(note);
        warn(note);
    }

    /** A warning that stands for several findings, which {@code inspect} lists. */
    void sumUp(String warning, List<String> findings) {
        warn(warning + NoteList.SEE_INSPECT);
        details.addAll(findings);
    }

    Reading reading(
            Moments moments,
            @Nullable History history,
            @Nullable Listings listings,
            @Nullable Bets bets,
            String values,
            Frequency frequency) {
        List<String> findings = new ArrayList<>();
        List<String> summaries = warnings.summedUp(findings);
        findings.addAll(details);
        return new Reading(
                moments,
                history,
                listings,
                values,
                frequency,
                assumptions.lines(),
                dropped.lines(),
                summaries,
                List.copyOf(findings),
                bets);
    }
}
