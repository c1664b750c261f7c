/** Rank tests, effect sizes, running times and resampling. */
@NullMarked
package org.kellylab.internal.statistics;

import org.jspecify.annotations.NullMarked;
