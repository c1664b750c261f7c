/** The exact solver with its certificate, branch and bound, and evolution on portfolios. */
@NullMarked
package org.kellylab.internal.solve;

import org.jspecify.annotations.NullMarked;
