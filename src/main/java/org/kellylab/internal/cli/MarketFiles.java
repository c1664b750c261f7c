package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.kellylab.internal.cli.stream.StandardInput;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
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

    MarketSource read(Section flags) throws IOException {
        Settings options = Markets.readingOptions(flags);
        if (!files.contains(StandardInput.DASH)) {
            return MarketSource.read(files, options);
        }
        if (Collections.frequency(files, StandardInput.DASH) > 1) {
            throw new BadInputException("- is given twice, and standard input can be read only once");
        }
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
