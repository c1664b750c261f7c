/** Bets on independent events, and laws of that form. */
@NullMarked
package org.kellylab.internal.market.bets;

import org.jspecify.annotations.NullMarked;
