/** Searches that are no differential evolution: CMA-ES, Nelder-Mead and random search. */
@NullMarked
package org.kellylab.internal.evolution.baseline;

import org.jspecify.annotations.NullMarked;
