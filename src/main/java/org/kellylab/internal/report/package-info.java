/** Result tables to figures, LaTeX and one HTML page. Nothing here runs an experiment. */
@NullMarked
package org.kellylab.internal.report;

import org.jspecify.annotations.NullMarked;
