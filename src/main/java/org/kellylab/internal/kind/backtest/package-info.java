/** The walk-forward backtest: its schedule, allocation rules, ledger, tables and page. */
@NullMarked
package org.kellylab.internal.kind.backtest;

import org.jspecify.annotations.NullMarked;
