/** The cost experiment, which times decoupled against coupled evaluation: its jobs, tables and page. */
@NullMarked
package org.kellylab.internal.kind.cost;

import org.jspecify.annotations.NullMarked;
