package org.kellylab.internal.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Kelly;
import org.kellylab.internal.report.canvas.Powers;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** A suite's page in the Chromium that is on the PATH. Given both programs, Selenium downloads nothing. */
class PageIT {
    private static final String ODD_NAME = "</script><img src=x onerror=\"document.title=1\">&amp;";
    private static final int PROBLEMS = 14;

    @TempDir
    private static Path folder;

    private static ChromeDriver browser;

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> new File(place, program))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void start() throws IOException {
        assumeTrue(
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
                "needs chromium and chromedriver");
        String suite = """
                kind = "suite"
                runs = 3
                budget = 1500
                [[problem]]
                name = 'NAME'
                market = "peterson"
                model = "mean-variance"
                p = [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1, 0.2, 0.3, 0.4, 0.5]
                [[solver]]
                strategy = ["de", "jade"]
                [[solver]]
                name = 'NAME'
                strategy = "random-search"
                """.replace("NAME", ODD_NAME);
        Kelly.run("run", Files.writeString(folder.resolve("suite.toml"), suite), "--out", folder.resolve("out"))
                .succeeded();
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1200,900",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void open() {
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        load(true);
    }

    private static void load(boolean scripts) {
        browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !scripts));
        browser.get(folder.resolve("out/report.html").toUri().toString());
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** The text of each such element that is shown. */
    @SuppressWarnings("unchecked")
    private static List<String> shown(String selector) {
        return (List<String>) browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e =>"
                        + " e.textContent.trim())",
                selector);
    }

    private static double number(String expression) {
        return ((Number) browser.executeScript("return " + expression)).doubleValue();
    }

    private static void click(String selector) {
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
        find(selector).click();
    }

    @Test
    void thePageOpensWithItsAnswerFetchesNothingAndKeepsNamesAsText() {
        assertThat(find("h1 + #answer").getText()).startsWith("de ranks first of 3 solvers on 14 problems");
        assertThat(number("document.querySelector('figure').getBoundingClientRect().bottom"))
                .isLessThan(number("innerHeight"));
        assertThat(shown("nav a")).isEqualTo(shown("section h2")).contains("Convergence");
        assertThat(shown("#solvers td.t")).containsExactly("de", "jade", ODD_NAME);
        assertThat(number("document.querySelectorAll('img, script').length")).isEqualTo(1);
        assertThat(number("performance.getEntriesByType('resource').length")).isZero();
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    @Test
    void pointingNearALineNamesIt() {
        List<?> place = (List<?>) browser.executeScript("""
                const line = document.querySelector('#figure-ecdf g[data-s="2"] polyline');
                line.closest('svg').scrollIntoView({block: 'center'});
                const end = line.getPointAtLength(0.9 * line.getTotalLength()).matrixTransform(line.getScreenCTM());
                return [Math.round(end.x), Math.round(end.y)];""");
        new Actions(browser)
                .moveToLocation(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue() + 5)
                .perform();
        assertThat(find("#name").getText()).isEqualTo(ODD_NAME);
        assertThat(shown("#figure-ecdf li.pointed")).containsExactly(ODD_NAME);
        assertThat(number("document.images.length")).isZero();
        new Actions(browser).moveToLocation(1, 300).perform();
        assertThat(shown("#name, .pointed")).isEmpty();
    }

    @Test
    void solversAndProblemsCanBeChosen() {
        click("[data-kind=s] summary");
        find("[data-kind=s] [value='1']").click();
        assertThat(shown("#solvers td.t")).containsExactly("de", ODD_NAME);
        assertThat(shown("#figure-ecdf li")).containsExactly("de", ODD_NAME);
        assertThat(find("#figure-ecdf g[data-s='1']").getCssValue("display")).isEqualTo("none");
        find("[data-kind=p] summary").click();
        find("[data-kind=p] [value=none]").click();
        find("[data-kind=p] [type=search]").sendKeys("P = 0.4");
        find("[data-kind=p] [value=all]").click();
        assertThat(shown("output")).containsExactly("2 of 3", "1 of 14");
        assertThat(shown("#figure-convergence .panels > div"))
                .singleElement()
                .asString()
                .contains("P = 0.4");
        assertThat(shown("#each-problem-and-solver td:nth-child(3)")).containsExactly("0.4", "0.4");
    }

    /** The gaps run from 0 over powers of ten to plain decimals, and some solver's evaluations are infinite. */
    @Test
    void aTableSortsByValue() {
        String table = "#each-problem-and-solver ";
        click(table + "th:nth-last-child(2)");
        List<String> gaps = shown(table + "td:nth-last-child(2)").stream()
                .map(Powers::plain)
                .toList();
        assertThat(gaps)
                .anyMatch(gap -> gap.contains("e-1"))
                .anyMatch(gap -> gap.startsWith("0."))
                .map(Double::parseDouble)
                .isSorted();
        click(table + "th:nth-child(7)");
        click(table + "th:nth-child(7)");
        assertThat(shown(table + "td:nth-child(7)"))
                .startsWith("\u221e")
                .map(cell ->
                        Double.parseDouble(cell.replace("\u221e", "Infinity").replace(",", "")))
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void withoutScriptsEveryProblemIsThereAndNoDeadControl() {
        load(false);
        assertThat(browser.findElements(By.cssSelector("#name, th button"))).isEmpty();
        assertThat(find("#choose").isDisplayed()).isFalse();
        assertThat(browser.findElements(By.cssSelector("#figure-convergence .panels svg")))
                .hasSize(PROBLEMS);
        assertThat(browser.findElements(By.cssSelector("#each-problem-and-solver tbody tr")))
                .hasSize(3 * PROBLEMS);
        assertThat(folder.resolve("out/convergence-2.pdf")).isNotEmptyFile();
    }

    @Test
    void nothingIsWiderThanAPhoneOrCutOffInPrint() {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        assertThat(number("document.documentElement.scrollWidth")).isEqualTo(360);
        assertThat(number("document.querySelector('#figure-ecdf svg').getScreenCTM().a * 12"))
                .isGreaterThan(8);
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 700, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        assertThat(number("Math.max(...[...document.querySelectorAll('table')].map(table => table.offsetWidth))"))
                .isLessThan(701);
        assertThat(number("Math.max(...[...document.querySelectorAll('.scroll')].map(box =>"
                        + " box.scrollHeight - box.clientHeight))"))
                .isLessThan(2);
    }

    @Test
    void aLongTableIsFoldedAndSortsAllItsRows() throws IOException {
        Html html = new Html();
        List<List<String>> rows = IntStream.rangeClosed(1, 400)
                .mapToObj(i -> List.of(Integer.toString(i)))
                .toList();
        html.table(new DisplayTable(List.of("Run"), rows, List.of(true)), Collections.nCopies(rows.size(), ""), false);
        browser.get(Files.writeString(
                        folder.resolve("long.html"), html.document("", List.of(), List.of(), Explorer.NONE, ""))
                .toUri()
                .toString());
        assertThat(shown("td")).isEmpty();
        click("summary");
        click("th");
        click("th");
        assertThat(shown("td")).hasSize(300).startsWith("400").endsWith("101");
        click(".more");
        assertThat(shown("td")).hasSize(400);
    }

    @Test
    void manyWarningsLeaveTheAnswerOnTheFirstScreen() throws IOException {
        Html html = new Html();
        html.paragraph("The opening figure stands here.");
        List<String> warnings = Collections.nCopies(40, "Something may be wrong. ".repeat(20));
        browser.get(Files.writeString(
                        folder.resolve("warned.html"),
                        html.document("", List.of("The answer."), warnings, Explorer.NONE, ""))
                .toUri()
                .toString());
        assertThat(number("document.querySelector('nav').getBoundingClientRect().bottom"))
                .isLessThan(400);
        browser.findElement(By.linkText("40 warnings")).click();
        assertThat(shown(":target li")).hasSize(40);
    }
}
