package org.kellylab;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.option.Option;

/** Rewrites the command line's flags in a message as the Java methods that stand for them. */
final class JavaTerms {
    /** A flag, and the word after it. */
    private static final Pattern FLAG = Pattern.compile("(?<![\\w\"-])--([a-z][a-z-]*)((?: [a-z][a-z-]*)?)");

    private JavaTerms() {}

    static List<String> of(Stream<String> messages) {
        return messages.map(JavaTerms::of).toList();
    }

    static String of(String message) {
        String plain = message.replace("--model coupled --p 1", "Optimizer.of(Model.COUPLED, 1)")
                .replace("--folds 10", "folds(10)")
                .replace("--fraction auto", "autoFraction()")
                .replace("--solver exact", "the solver \"exact\"");
        return FLAG.matcher(plain).replaceAll(flag -> Matcher.quoteReplacement(inJava(flag)));
    }

    private static String inJava(MatchResult flag) {
        String key = flag.group(1).replace('-', '_');
        String next = flag.group(2);
        for (Option<?> option : ReadOptions.ALL) {
            if (option.key().equals(key)) {
                boolean isValue = List.of(option.label().split("[|]")).contains(next.strip());
                return "the reading option \"" + key + "\"" + (isValue ? " as" : "") + next;
            }
        }
        if (!Option.keys(Option.join(PolicyOptions.ALL, BacktestStudy.OWN_OPTIONS))
                .contains(key)) {
            return flag.group();
        }
        return switch (key) {
                    case "min_weight" -> "min of bounds()";
                    case "max_weight" -> "max of bounds()";
                    default ->
                        Pattern.compile("_(.)")
                                        .matcher(key)
                                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT))
                                + "()";
                }
                + next;
    }
}
