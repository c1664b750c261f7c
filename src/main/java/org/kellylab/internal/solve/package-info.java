/** The list of solvers, and the optimum that each answer is measured against. */
@NullMarked
package org.kellylab.internal.solve;

import org.jspecify.annotations.NullMarked;
