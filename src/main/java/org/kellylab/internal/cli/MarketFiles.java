package org.kellylab.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import picocli.CommandLine.Parameters;

/** The files of a market. */
final class MarketFiles {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Prices, returns, outcomes or moments: text, workbooks, archives, or a folder of them.")
    private List<Path> files;

    MarketSource read(Section flags) {
        return MarketSource.read(files, Settings.given(ReadOptions.ALL, flags));
    }
}
