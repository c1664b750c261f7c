/** Parameter tuning: the ranges, the training and test jobs, their tables and the page. */
@NullMarked
package org.kellylab.internal.kind.tune;

import org.jspecify.annotations.NullMarked;
