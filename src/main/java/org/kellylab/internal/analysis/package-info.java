/** Tables that are computed from a journal's rows: summaries, comparisons, accounts and exports. */
@NullMarked
package org.kellylab.internal.analysis;

import org.jspecify.annotations.NullMarked;
