package org.kellylab.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.kellylab.internal.data.ReadOption;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.study.Source;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** Market files, and a flag for each {@link ReadOption}. */
final class DataOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Prices, returns or moments: CSV, TSV, gzip, xlsx, or a folder of them.")
    private List<Path> files;

    /** Adds the flags to a command. */
    static final class Flags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (ReadOption option : ReadOption.values()) {
                command.addOption(OptionSpec.builder(option.flag())
                        .paramLabel(option.label())
                        .description(option.help())
                        .type(String.class)
                        .build());
            }
            return command;
        }
    }

    Source read(CommandSpec command) {
        ReadOptions options = ReadOptions.NONE;
        for (ReadOption option : ReadOption.values()) {
            String value = command.findOption(option.flag()).getValue();
            options = value == null ? options : options.with(option, value);
        }
        return Source.read(files, options);
    }
}
