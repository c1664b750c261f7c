package org.kellylab.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.solve.Solvers;

/**
 * What a definition is read against.
 *
 * @param dataFolders where data files are looked for, in turn
 */
record Context(List<Path> dataFolders, Solvers solvers, Consumer<String> warn, ExperimentBuilder builder, long seed) {}
