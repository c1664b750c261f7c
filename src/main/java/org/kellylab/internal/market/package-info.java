/** Moments, histories, the laws fitted to them, and scenarios drawn from those laws. */
@NullMarked
package org.kellylab.internal.market;

import org.jspecify.annotations.NullMarked;
