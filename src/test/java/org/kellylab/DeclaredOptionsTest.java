package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.kind.cost.CostOptions;
import org.kellylab.internal.kind.drawdown.DrawdownStudy;
import org.kellylab.internal.kind.estimation.EstimationStudy;
import org.kellylab.internal.kind.paper.PaperStudy;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.option.Option;

/** Each option is declared once. This holds the manual and the Java API to the declarations. */
class DeclaredOptionsTest {
    private static final Map<String, String> BLOCKS = Map.of(
            "request",
            table(Request.OPTIONS, true),
            "backtest",
            table(BacktestStudy.OWN_OPTIONS, true),
            "every-kind",
            table(Definition.OPTIONS, false),
            "suite",
            table(Option.join(SuiteStudy.OPTIONS, SuiteStudy.OWN_OPTIONS), false),
            "paper",
            table(PaperStudy.OWN_OPTIONS, false),
            "estimation",
            table(EstimationStudy.OPTIONS, false),
            "drawdown",
            table(DrawdownStudy.OWN_OPTIONS, false),
            "cost",
            table(CostOptions.OWN_OPTIONS, false));

    /** Those that Java sets beside another, by that one's method. */
    private static final Map<String, String> SHARED = Map.of(
            "model",
            "of",
            "p",
            "of",
            "min_weight",
            "bounds",
            "max_weight",
            "bounds",
            "seed",
            "solver",
            "window",
            "rolling");

    private static String table(List<Option<?>> options, boolean flags) {
        return options.stream()
                .map(option -> Stream.of(
                                "`" + (flags ? (option.flag() + " " + option.label()).strip() : option.key()) + "`",
                                option.usual(),
                                option.help())
                        .map(cell -> cell.replace("|", "\\|"))
                        .collect(Collectors.joining(" | ", "| ", " |\n")))
                .collect(Collectors.joining(
                        "", "| " + (flags ? "option" : "key") + " | default | meaning |\n|---|---|---|\n", ""));
    }

    @Test
    void theManualListsEveryOptionAsItIsDeclared() throws IOException {
        Set<String> shown = new HashSet<>();
        for (Path page : DocsIT.pages()) {
            String text = Files.readString(page);
            String right = Pattern.compile("(?s)(<!-- options: (\\S+) -->\n).*?(<!-- end -->)")
                    .matcher(text)
                    .replaceAll(found -> {
                        shown.add(found.group(2));
                        return "$1\n" + Matcher.quoteReplacement(BLOCKS.get(found.group(2))) + "\n$3";
                    });
            if (Boolean.getBoolean("kelly.rewrite")) {
                Files.writeString(page, right);
            }
            assertThat(page)
                    .as("-Dkelly.rewrite=true brings the page up to date")
                    .hasContent(right);
        }
        assertThat(shown).isEqualTo(BLOCKS.keySet());
    }

    @Test
    void javaHasAMethodForEveryOptionOfOptimizeAndBacktest() {
        List<String> methods = Stream.of(Optimizer.class, Backtest.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName)
                .toList();
        for (String key : Option.keys(Option.join(Request.OPTIONS, BacktestStudy.OWN_OPTIONS))) {
            assertThat(methods)
                    .contains(SHARED.getOrDefault(
                            key,
                            Pattern.compile("_(.)")
                                    .matcher(key)
                                    .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT))));
        }
    }

    @Test
    void theApiFitsOnOnePageOfTheManual() throws IOException {
        String page = Files.readString(Path.of("docs/java.md"));
        assertThat(page.lines()).hasSizeLessThan(100);
        for (Class<?> type : List.of(
                MarketData.class,
                Optimizer.class,
                Portfolio.class,
                Assessment.class,
                Backtest.class,
                Performance.class,
                Experiment.class,
                Results.class)) {
            String row = page.lines()
                    .filter(line -> line.startsWith("| `" + type.getSimpleName() + "`"))
                    .findFirst()
                    .orElse("");
            assertThat(Arrays.stream(type.getDeclaredMethods())
                            .filter(method -> Modifier.isPublic(method.getModifiers())
                                    && !method.getName().equals("toString")))
                    .allSatisfy(method -> assertThat(row).contains("`" + method.getName() + "`"));
        }
    }
}
