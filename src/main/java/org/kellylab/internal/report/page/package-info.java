/** The parts of a report that every kind shares: its HTML page, its tables and its phrases. */
@NullMarked
package org.kellylab.internal.report.page;

import org.jspecify.annotations.NullMarked;
