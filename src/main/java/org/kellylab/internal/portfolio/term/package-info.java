/** A concave function of the weights, which returns, risks and nonlinear constraints all are. */
@NullMarked
package org.kellylab.internal.portfolio.term;

import org.jspecify.annotations.NullMarked;
