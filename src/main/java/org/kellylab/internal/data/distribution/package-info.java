/** Reads the tables that give a distribution of returns in place of a history: moments, or outcomes. */
@NullMarked
package org.kellylab.internal.data.distribution;

import org.jspecify.annotations.NullMarked;
