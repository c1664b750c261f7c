/** What errors in the estimates cost a Kelly investor, on simulated histories of a known law. */
@NullMarked
package org.kellylab.internal.kind.estimation;

import org.jspecify.annotations.NullMarked;
