/** The drawdown experiment, which compares a drawdown limit with fractional Kelly: its jobs, table and page. */
@NullMarked
package org.kellylab.internal.kind.drawdown;

import org.jspecify.annotations.NullMarked;
