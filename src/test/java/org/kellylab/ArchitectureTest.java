package org.kellylab;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.model.Model;

/** The rules of docs/architecture.md. Each is also shown some code that breaks it. */
class ArchitectureTest {
    private static final String ROOT = "org.kellylab.internal.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.kellylab");

    /** Top to bottom. */
    private static final List<String> LAYERS = List.of(
            "cli",
            "cluster",
            "compare",
            "run",
            "kind",
            "report",
            "definition",
            "plugin",
            "harness",
            "simulate",
            "allocate",
            "solve",
            "statistics",
            "data",
            "portfolio",
            "market",
            "evolution",
            "numeric",
            "table",
            "option",
            "support");

    /** The offenders are classes without their {@code ROOT}, each with the body that follows a colon. */
    record Rule(String name, ArchRule check, List<String> offenders) {
        Rule(String name, ArchRule check, String... offenders) {
            this(name, check, List.of(offenders));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Rule> rules() {
        return Stream.concat(onOrder(), onKnowledge());
    }

    private static Stream<Rule> onOrder() {
        return Stream.of(
                new Rule(
                        "layers depend downwards",
                        classes().should(dependOnly((from, to) -> layer(to) >= layer(from))),
                        uses("solve.A", "allocate.B"),
                        "allocate.B:"),
                new Rule(
                        "every package is in a layer",
                        noClasses()
                                .that()
                                .resideInAPackage(ROOT + ".")
                                .should()
                                .resideOutsideOfPackages(packages(LAYERS.toArray(String[]::new))),
                        "misc.A:"),
                new Rule(
                        "packages have no cycles",
                        SlicesRuleDefinition.slices()
                                .matching("org.kellylab.(**)")
                                .should()
                                .beFreeOfCycles(),
                        uses("solve.A", "solve.convex.B"),
                        uses("solve.convex.B", "solve.A")),
                new Rule(
                        "a kind builds on no other kind but the suite",
                        classes()
                                .that()
                                .resideInAPackage(ROOT + "kind..")
                                .should(dependOnly((from, to) ->
                                        List.of("", "suite", kind(from)).contains(kind(to)))),
                        uses("kind.cost.A", "kind.backtest.B"),
                        "kind.backtest.B:"));
    }

    private static Stream<Rule> onKnowledge() {
        return Stream.of(
                knowsNothingOf(
                        "harness",
                        "plugin",
                        "simulate",
                        "allocate",
                        "solve",
                        "data",
                        "portfolio",
                        "market",
                        "evolution"),
                knowsNothingOf(
                        "report",
                        "definition",
                        "plugin",
                        "simulate",
                        "allocate",
                        "solve",
                        "data",
                        "portfolio",
                        "market",
                        "evolution"),
                knowsNothingOf(
                        "kind.tune.race",
                        "definition",
                        "allocate",
                        "solve",
                        "data",
                        "portfolio",
                        "market",
                        "evolution",
                        "kind.suite"),
                new Rule(
                        "evolution knows nothing of finance",
                        noClasses()
                                .that()
                                .resideInAPackage(ROOT + "evolution..")
                                .should()
                                .dependOnClassesThat()
                                .resideInAPackage("org.kellylab.model.."),
                        "evolution.A: org.kellylab.model.Model used;"),
                new Rule(
                        "pages run nothing",
                        noClasses()
                                .that()
                                .haveNameMatching(".*[.]kind[.].*Page(\\$.*)?")
                                .should()
                                .dependOnClassesThat()
                                .resideInAnyPackage(packages("solve", "allocate", "definition")),
                        uses("kind.cost.APage", "solve.B"),
                        "solve.B:"),
                new Rule(
                        "the core is given typed values",
                        noClasses()
                                .that()
                                .resideInAnyPackage(
                                        packages(LAYERS.subList(LAYERS.indexOf("harness"), LAYERS.indexOf("option"))
                                                .toArray(String[]::new)))
                                .should()
                                .dependOnClassesThat()
                                .haveSimpleName("Section"),
                        uses("solve.A", "option.Section"),
                        "option.Section:"),
                portableFunctions("a call", "double f(double x) { return Math.log(x); }"),
                portableFunctions("a reference", "java.util.function.DoubleUnaryOperator f = Math::log;"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theProductKeepsTheRule(Rule rule) {
        rule.check().check(PRODUCT);
    }

    @ParameterizedTest
    @MethodSource("rules")
    void theRuleCatchesAnOffender(Rule rule, @TempDir Path folder) throws IOException, URISyntaxException {
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                "-cp",
                Path.of(Model.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString()));
        for (String offender : rule.offenders()) {
            String[] parts = offender.split(":", 2);
            int dot = parts[0].lastIndexOf('.');
            String name = parts[0].substring(dot + 1);
            String source =
                    "package " + ROOT + parts[0].substring(0, dot) + "; public class " + name + " {" + parts[1] + "}";
            arguments.add(
                    Files.writeString(folder.resolve(name + ".java"), source).toString());
        }
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        assertThat(rule.check()
                        .evaluate(new ClassFileImporter().importPath(folder))
                        .hasViolation())
                .isTrue();
    }

    private static Rule knowsNothingOf(String layer, String... others) {
        return new Rule(
                layer + " knows nothing of " + List.of(others),
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(layer))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(others)),
                uses(layer + ".A", "solve.B"),
                "solve.B:");
    }

    /** The rounding of these functions of Math varies by machine. */
    private static Rule portableFunctions(String form, String body) {
        return new Rule(
                "no result uses Math.log or its like, in " + form,
                noClasses()
                        .that()
                        .resideOutsideOfPackages(packages("cli", "report"))
                        .should()
                        .accessTargetWhere(describe(
                                "a transcendental function of Math",
                                access -> access.getTargetOwner().isEquivalentTo(Math.class)
                                        && access.getName().matches("log.*|exp.*|pow|a?(sin|cos|tan).*|cbrt|hypot"))),
                "solve.A:" + body);
    }

    private static ArchCondition<JavaClass> dependOnly(BiPredicate<JavaClass, JavaClass> allowed) {
        return new ArchCondition<>("depend only on what is allowed") {
            @Override
            public void check(JavaClass from, ConditionEvents events) {
                from.getDirectDependenciesFromSelf().stream()
                        .filter(one -> !allowed.test(from, one.getTargetClass()))
                        .forEach(one -> events.add(SimpleConditionEvent.violated(one, one.getDescription())));
            }
        };
    }

    /** The main public package is above every layer. Libraries and the plug-ins' interfaces are below. */
    private static int layer(JavaClass type) {
        String name = type.getPackageName();
        if (name.startsWith(ROOT)) {
            return LAYERS.indexOf(name.split("[.]")[3]);
        }
        return name.equals("org.kellylab") ? -1 : LAYERS.size();
    }

    private static String kind(JavaClass type) {
        String name = type.getPackageName();
        return name.startsWith(ROOT + "kind.") ? name.split("[.]")[4] : "";
    }

    private static String uses(String from, String to) {
        return from + ": " + ROOT + to + " used;";
    }

    private static String[] packages(String... names) {
        return Stream.of(names).map(name -> ROOT + name + "..").toArray(String[]::new);
    }
}
