/** What {@code kelly optimize} prints, and the jobs, tables and page of its report. */
@NullMarked
package org.kellylab.internal.kind.optimize;

import org.jspecify.annotations.NullMarked;
