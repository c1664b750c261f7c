package org.kellylab.internal.definition;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.support.BadInputException;

/**
 * What a definition is read against, and what collects its jobs.
 *
 * @param dataFolders where data files are looked for, in turn
 */
public record Context(
        List<Path> dataFolders, Catalog catalog, Consumer<String> warn, JobSetBuilder builder, long seed) {
    /** With the files that the options name read, and noted for the manifest. */
    public Policy policy(Section options, MarketSource source) {
        return source.policy(
                options,
                name -> {
                    Path file = find(name);
                    builder.data(String.valueOf(file.getFileName()), MarketSource.sha256(file));
                    return file;
                },
                catalog.algorithms());
    }

    /** Builds the market now, so that its refusals and warnings come before any job runs. */
    public Market checkedMarket(Section section, MarketSource source, Estimation estimation) {
        return section.at(
                section.firstOf(
                        PolicyOptions.LAW.key(),
                        PolicyOptions.SHRINK.key(),
                        PolicyOptions.SCENARIOS.key(),
                        Markets.MARKET.key()),
                () -> {
                    Market market = source.market(estimation);
                    warnOf(source, source.data().get().warnings());
                    warnOf(source, market.checkLaw().stream().toList());
                    return market;
                });
    }

    public void warnOf(MarketSource source, List<String> warnings) {
        warnings.forEach(warning -> warn.accept(source.label() + ": " + warning));
    }

    Path find(String name) {
        try {
            return dataFolders.stream()
                    .map(folder -> folder.resolve(name))
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("no market or file \"" + name
                            + "\"; expected a file beside the experiment file, in the working"
                            + " folder or under --data-dir"));
        } catch (InvalidPathException e) {
            throw new BadInputException("\"" + name + "\" cannot be a file's name here: " + e.getReason());
        }
    }
}
