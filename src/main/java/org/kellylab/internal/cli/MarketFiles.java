package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.cli.stream.StandardInput;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import picocli.CommandLine.Parameters;

/** The files of a market. */
final class MarketFiles {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Prices, returns, outcomes or moments: text, workbooks, archives, or a folder of them."
                    + " A dash reads standard input.")
    private List<Path> files;

    /** The flags, with a copy of standard input in the place of a side file that is named by a dash. */
    Section withPipedSideFile(Section flags) throws IOException {
        List<Option<Object>> piped = PolicyOptions.SIDE_FILES.stream()
                .filter(option -> flags.find(option).equals(Optional.of(StandardInput.DASH.toString())))
                .toList();
        checkOneDash(piped.size());
        return piped.isEmpty()
                ? flags
                : flags.with(piped.get(0), StandardInput.spool().toString());
    }

    private void checkOneDash(int amongFlags) {
        if (Collections.frequency(files, StandardInput.DASH) + amongFlags > 1) {
            throw new BadInputException("- is given twice, and standard input can be read only once");
        }
    }

    MarketSource read(Section flags) throws IOException {
        Settings options = Markets.readingOptions(flags);
        if (!files.contains(StandardInput.DASH)) {
            return MarketSource.read(files, options);
        }
        checkOneDash(0);
        Path copy = StandardInput.spool();
        try {
            return MarketSource.read(
                    files.stream()
                            .map(file -> file.equals(StandardInput.DASH) ? copy : file)
                            .toList(),
                    options);
        } catch (BadInputException refusal) {
            throw new BadInputException(
                    String.valueOf(refusal.getMessage()).replace(copy.toString(), StandardInput.NAME), refusal);
        }
    }
}
