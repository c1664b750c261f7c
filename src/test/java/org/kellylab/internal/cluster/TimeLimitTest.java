package org.kellylab.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeLimitTest {
    private static final Instant NOW = Instant.ofEpochSecond(1_000_000);

    /** The formats are those of sbatch's manual. */
    @ParameterizedTest
    @CsvSource({"10, 570s", "1:00, 40s", "12:00:00, 42900s", "1-2, 93300s", "1-0:30, 87900s", "0:10, 5s"})
    void aShardStopsBeforeTheLimitThatWasAskedFor(String limit, String span) {
        assertThat(TimeLimit.asArguments(limit)).containsExactly("--for", span);
    }

    @Test
    void elseItAsksSlurm() {
        List<List<String>> calls = new ArrayList<>();
        Map<String, String> task = Map.of("SLURM_JOB_ID", "7", "SLURM_ARRAY_JOB_ID", "7", "SLURM_ARRAY_TASK_ID", "3");
        assertThat(TimeLimit.timeToStop(
                        task,
                        (command, input) -> {
                            calls.add(command);
                            return "9:40\n";
                        },
                        NOW,
                        warning -> {}))
                .hasValue(NOW.plusSeconds(551));
        assertThat(calls.get(0)).contains("squeue", "7_3");
        assertThat(TimeLimit.timeToStop(Map.of("SLURM_JOB_END_TIME", "1036000"), null, NOW, null))
                .hasValue(NOW.plusSeconds(35_700));
        assertThat(TimeLimit.timeToStop(task, (command, input) -> "UNLIMITED\n", NOW, null))
                .isEmpty();
        assertThat(TimeLimit.timeToStop(Map.of(), null, NOW, null)).isEmpty();
        assertThat(TimeLimit.asArguments("0")).isEmpty();
    }
}
