package org.kellylab.internal.kind.suite.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.table.Table;

/** The sentences that open a suite's report, for tables that are small enough to check by eye. */
class SuiteAnswerTest {
    private Table ranks = Rows.of("solver,mean_rank");
    private Table friedman = Rows.of("problems,p_value,critical_difference");
    private Table pairs = Rows.of("problem,model,p,first,second,a12,p_holm");

    /** Each row has a problem, a solver, its runs, failed runs, success rate, expected evaluations and median gap. */
    private String answer(String... rows) {
        Table summary = Rows.of(
                "model,p,problem,solver,runs,failed,success_rate,ert,median_gap",
                Stream.of(rows).map(row -> "coupled,1," + row).toArray(String[]::new));
        return Powers.plain(
                String.join("\n", new SuiteAnswer(summary, ranks, friedman, pairs, 1e-8).sentences(List.of())));
    }

    private void ranked(String test, String... solvers) {
        friedman = Rows.of("problems,p_value,critical_difference", test);
        ranks = Rows.of("solver,mean_rank", solvers);
    }

    @Test
    void withoutRunsThereIsNoResult() {
        assertThat(answer()).isEqualTo("No run has finished, so there is no result yet.");
        assertThat(answer("x,a,0,0,,,")).isEqualTo("No run has finished, so there is no result yet.");
        ranked("1,1,2", "a,1.5", "b,1.5");
        assertThat(answer("x,a,3,3,0,Infinity,Infinity", "x,b,3,3,0,Infinity,Infinity"))
                .isEqualTo("Every run failed, so there is no result.");
    }

    @Test
    void aLoneSolverIsDescribedAndNotRanked() {
        assertThat(answer("x,a,10,0,1,1234.4,0"))
                .isEqualTo("a reached the target gap of 1e-8 in each of its 10 runs, and is expected to need 1,234"
                        + " evaluations.");
        assertThat(answer("x,a,10,0,1,100,0", "y,a,30,0,0.5,300,0"))
                .endsWith("in 25 of 40 runs, and is expected to need 200 evaluations on the median problem.");
        assertThat(answer("x,a,10,0,1,100,0", "y,a,10,0,0,Infinity,0.1"))
                .endsWith("in 10 of 20 runs, and never on 1 of the 2 problems.");
        assertThat(answer("x,a,10,0,0,Infinity,2.5E-5"))
                .isEqualTo("a did not reach the target gap of 1e-8 in any of its 10 runs; its median gap at the"
                        + " end is 2.5e-5.");
    }

    @Test
    void tinySamplesAndFailuresAreSaid() {
        assertThat(answer("x,a,1,0,1,1,0"))
                .contains("in its one run, and is expected to need 1 evaluation.", "With only one run");
        assertThat(answer("x,a,9,1,0.5555555555555556,50,0"))
                .contains("5 of 9 runs", "1 of the 9 runs failed, and counts as", "at most 9 runs");
        assertThat(answer("x,a,10,6,0,Infinity,Infinity"))
                .contains("any of its 10 runs.\n6 of the 10 runs failed, and count as")
                .doesNotContain("rough");
    }

    /** On each problem a needs 100 evaluations, and the others as many as the function says. */
    private static String[] problems(int count, int others, IntBinaryOperator ert) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(problem -> IntStream.rangeClosed(0, others)
                        .mapToObj(k -> "x" + problem + "," + (char) ('a' + k) + ",10,0,1,"
                                + (k == 0 ? 100 : ert.applyAsInt(problem, k)) + ",0"))
                .toArray(String[]::new);
    }

    private void rankedInOrder(String test, int solvers) {
        ranked(
                test,
                IntStream.range(0, solvers)
                        .mapToObj(k -> (char) ('a' + k) + "," + (k + 1))
                        .toArray(String[]::new));
    }

    @Test
    void aSolverThatWinsEveryProblemIsAheadOfManyWhateverNemenyiSays() {
        rankedInOrder("10,0.3,10", 22);
        assertThat(answer(problems(10, 21, (problem, k) -> 3000 + k)))
                .startsWith("a ranks first of 22 solvers on 10 problems, with a mean rank of 1.00 against 2.00 for b."
                        + " The lead over each of the other 21 is significant at the 5% level.\na reached");
    }

    @Test
    void tooFewProblemsAreNotCalledASmallLead() {
        rankedInOrder("2,0.03,3", 3);
        String[] runs = problems(2, 2, (problem, k) -> 3000 + k);
        assertThat(answer(runs))
                .contains("It is first on every problem. A test across the problems would take at least 7 of them")
                .doesNotContain("significant");
        pairs = Rows.of(
                "problem,model,p,first,second,a12,p_holm",
                "x0,m,1,a,b,0,0.01",
                "x0,m,1,a,c,0,0.01",
                "x1,m,1,a,b,0,0.01",
                "x1,m,1,a,c,0,0.2");
        assertThat(answer(runs))
                .contains("On 1 problem, the runs of a are significantly better than those of each other solver.");
    }

    @Test
    void aLeadOverSomeNeedsFriedmansTestToo() {
        String[] runs = problems(9, 2, (problem, k) -> k == 2 ? 900 : 97 + problem);
        rankedInOrder("9,0.001,1.1", 3);
        assertThat(answer(runs)).contains("The lead is significant at the 5% level over 1 solver, but not over b.");
        rankedInOrder("9,0.05,1.1", 3);
        assertThat(answer(runs))
                .contains("could be chance (Friedman's test gives p = 0.05)")
                .doesNotContain("significant");
        rankedInOrder("9,0.04,2", 3);
        assertThat(answer(problems(9, 2, (problem, k) -> 100))).contains("The lead is not significant");
    }

    @Test
    void aSolverWhoseRunsAllFailedIsBehind() {
        rankedInOrder("6,0.03,1", 2);
        assertThat(answer(Stream.of(problems(6, 1, (problem, k) -> 7))
                        .map(row -> row.replace("10,0,1,7,0", "10,10,0,Infinity,Infinity"))
                        .toArray(String[]::new)))
                .contains("The lead is significant", "60 of the 120 runs failed");
    }

    @Test
    void aTieHasNoWinner() {
        String run = "x,a,10,0,1,100,0";
        ranked("4,0.2,2", "a,1.5", "b,1.5", "c,3");
        assertThat(answer(run)).startsWith("a and b tie for first place among 3 solvers on 4 problems");
        ranked("4,1,2", "a,2", "b,2", "c,2");
        assertThat(answer(run)).startsWith("All 3 solvers tie on 4 problems.\n");
        ranked("1,1,2", "a,1.5", "b,1.5");
        assertThat(answer(run)).startsWith("Both solvers tie on the one problem.\n");
    }

    @Test
    void oneProblemIsJudgedByItsRuns() {
        String[] runs = {"x,a,10,0,1,100,0", "x,b,10,0,1,200,0"};
        ranked("1,1,2", "a,1", "b,2");
        pairs = Rows.of("second,a12,p_holm", "b,0.1,0.01");
        assertThat(answer(runs))
                .startsWith("a ranks first of 2 solvers on the one problem, ahead of b. The lead is significant");
        pairs = Rows.of("second,a12,p_holm", "b,0.4,0.3");
        assertThat(answer(runs)).contains("The lead is not significant");
        // A solver can have the better mean and yet lose most runs.
        pairs = Rows.of("second,a12,p_holm", "b,0.9,0.01");
        assertThat(answer(runs)).contains("The lead is not significant");
        assertThat(answer(runs[0], runs[1], "y,a,10,0,1,100,0"))
                .startsWith("a ranks first of 2 solvers on the one problem that all have run.\n");
    }

    @Test
    void anOrderWithoutSuccessSaysWhatItRestsOn() {
        ranked("1,1,2", "a,1", "b,2");
        assertThat(answer("x,a,10,0,0,Infinity,0.1", "x,b,10,0,0,Infinity,0.2"))
                .endsWith("No run reached the target gap of 1e-8, so the order is that of the median gaps at the end.");
    }
}
