package org.kellylab.internal.harness.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;

/**
 * The outcomes of an experiment that was run without a folder, by group and job.
 *
 * @param thrown what failed jobs threw, by their errors
 */
public record InMemory(Plan plan, List<List<Outcome>> outcomes, Map<String, Throwable> thrown) implements Outcomes {

    /** Runs on the caller's ForkJoin pool. */
    public static InMemory run(JobSet jobs) {

        Map<String, Throwable> thrown = new ConcurrentHashMap<>();
        return new InMemory(
                jobs.plan(),
                IntStream.range(0, jobs.work().size())
                        .parallel()
                        .mapToObj(group ->
                                run(jobs, group, failure -> thrown.putIfAbsent(Outcome.causeOf(failure), failure)))
                        .toList(),
                thrown);
    }

    private static List<Outcome> run(JobSet jobs, int group, Consumer<Throwable> onFailure) {
        JobGroup planned = jobs.plan().groups().get(group);
        if (!planned.sequence()) {
            return IntStream.rangeClosed(1, planned.count())
                    .parallel()
                    .mapToObj(number -> jobs.run(group, number, List.of(), onFailure))
                    .toList();
        }
        List<Outcome> outcomes = new ArrayList<>();
        IntStream.rangeClosed(1, planned.count())
                .forEach(number -> outcomes.add(jobs.run(group, number, outcomes, onFailure)));
        return outcomes;
    }

    @Override
    public Optional<Outcome> outcome(int group, int number) {
        return Optional.of(outcomes.get(group).get(number - 1));
    }

    @Override
    public int missing() {
        return 0;
    }

    /** Throws the first failure with its cause. Only bad input is the fault of an argument. */
    public InMemory orThrow() {
        outcomes.stream()
                .flatMap(List::stream)
                .flatMap(outcome -> Stream.ofNullable(outcome.error()))
                .findFirst()
                .ifPresent(error -> {
                    Throwable cause = thrown.get(error);
                    throw cause instanceof BadInputException
                            ? new BadInputException(error, cause)
                            : new IllegalStateException(error, cause);
                });
        return this;
    }
}
