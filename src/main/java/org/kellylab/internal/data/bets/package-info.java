/** The reader of a table of bets. */
@NullMarked
package org.kellylab.internal.data.bets;

import org.jspecify.annotations.NullMarked;
