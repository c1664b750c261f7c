/** Branch and bound, for a limit on holdings and for value at risk. */
@NullMarked
package org.kellylab.internal.solve.branch;

import org.jspecify.annotations.NullMarked;
