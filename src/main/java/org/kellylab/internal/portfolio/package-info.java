/** The optimisation problem: a model of return and a measure of risk, under the constraints of a mandate. */
@NullMarked
package org.kellylab.internal.portfolio;

import org.jspecify.annotations.NullMarked;
