/** Paints lines, areas and text as SVG, PDF and PNG. */
@NullMarked
package org.kellylab.internal.report.canvas;

import org.jspecify.annotations.NullMarked;
