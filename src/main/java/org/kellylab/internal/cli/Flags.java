package org.kellylab.internal.cli;

import static org.kellylab.internal.table.Columns.TABLE;

import java.util.List;
import org.kellylab.internal.option.EvenlySpaced;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each of some options, and reads what was given for them. */
abstract class Flags implements IModelTransformer {
    private final List<Option<?>> options;

    @SafeVarargs
    Flags(List<? extends Option<?>>... lists) {
        options = Option.join(lists);
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        for (Option<?> option : options) {
            OptionSpec.Builder flag =
                    OptionSpec.builder(option.flag()).description(help(option).replace("%", "%%"));
            command.addOption((switch (option.arity()) {
                        case SWITCH -> flag.type(Boolean.class).arity("0");
                        case ONE, WHOLE -> flag.type(String.class).paramLabel(option.label());
                        case LIST ->
                            flag.type(String[].class).paramLabel(option.label()).splitRegex(",");
                        case TABLE -> flag.type(String[].class).paramLabel(option.label());
                    })
                    .build());
        }
        return command;
    }

    /** Each value is checked here, since the data may take a while to read. */
    Section given(CommandSpec command) {
        Section given = Section.FLAGS;
        for (Option<?> option : options) {
            Object value = command.findOption(option.flag()).getValue();
            if (value instanceof String[] words) {
                given = given.with(
                        option,
                        takesRanges(option)
                                ? EvenlySpaced.ofWords(option, List.of(words))
                                : option.type().fromWords(List.of(words)));
            } else if (value != null) {
                given = given.with(
                        option, value instanceof String word ? option.type().fromWord(word) : value);
            }
        }
        return given;
    }

    private static boolean takesRanges(Option<?> option) {
        return option.arity() == Option.Arity.LIST && option.range().isPresent();
    }

    private static String help(Option<?> option) {
        boolean silent = List.of("", "none", "off").contains(option.usual());
        return option.help()
                + (option.arity() == Option.Arity.TABLE ? " May be repeated." : "")
                + (takesRanges(option) ? " FROM:TO:COUNT gives evenly spaced values." : "")
                + (silent ? "" : " Default: " + option.usual() + ".");
    }
}
