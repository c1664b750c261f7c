/** The benchmark suite: problems, solvers, and the jobs that run each solver on each problem. */
@NullMarked
package org.kellylab.internal.kind.suite;

import org.jspecify.annotations.NullMarked;
