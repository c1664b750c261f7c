#!/bin/sh
# Tunes one solver with kellylab and with irace (Debian: r-cran-irace), and judges the winners on fresh runs.
# Usage: benchmarks/tuning.sh [REPEATS [TASK.toml]]
# It prints a CSV row for each winner, and then a summary on standard error. Nothing is timed.
set -eu
cd "$(dirname "$0")/.."

mvn -B -q -Dquick -DskipTests test-compile dependency:build-classpath -Dmdep.outputFile=target/test-classpath >&2
java --add-modules=jdk.incubator.vector -cp "target/classes:target/test-classes:$(cat target/test-classpath)" \
    org.kellylab.internal.kind.tune.TuningContest "${2:-benchmarks/tuning.toml}" "${1:-20}" benchmarks/peers/irace_peer.R
