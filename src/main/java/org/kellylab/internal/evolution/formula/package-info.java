/** A mutation as a formula: its words, its parser, and its terms. */
@NullMarked
package org.kellylab.internal.evolution.formula;

import org.jspecify.annotations.NullMarked;
