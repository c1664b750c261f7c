/** The published variants of differential evolution, each with its published defaults. */
@NullMarked
package org.kellylab.internal.evolution.variant;

import org.jspecify.annotations.NullMarked;
