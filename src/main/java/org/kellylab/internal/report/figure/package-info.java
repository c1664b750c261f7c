/** Plots, axes and legends. It knows nothing of what is shown. */
@NullMarked
package org.kellylab.internal.report.figure;

import org.jspecify.annotations.NullMarked;
