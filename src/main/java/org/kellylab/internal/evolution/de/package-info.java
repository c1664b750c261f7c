/** The differential evolution engine and its parts: mutation, crossover, archive and parameter control. */
@NullMarked
package org.kellylab.internal.evolution.de;

import org.jspecify.annotations.NullMarked;
