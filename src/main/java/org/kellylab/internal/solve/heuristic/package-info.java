/** Black-box search on portfolios: repairs, local searches and the memetic algorithms. */
@NullMarked
package org.kellylab.internal.solve.heuristic;

import org.jspecify.annotations.NullMarked;
