/** The tables derived from a suite's runs: summaries, convergence, ranks and tests. */
@NullMarked
package org.kellylab.internal.kind.suite.analysis;

import org.jspecify.annotations.NullMarked;
