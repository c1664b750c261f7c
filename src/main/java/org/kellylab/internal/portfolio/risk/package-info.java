/** The measures of risk. A new one is a file here and an entry in {@code RiskMeasures}. */
@NullMarked
package org.kellylab.internal.portfolio.risk;

import org.jspecify.annotations.NullMarked;
