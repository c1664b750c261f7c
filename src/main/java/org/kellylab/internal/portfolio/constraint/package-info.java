/** The feasible set: bounds, the limit on holdings, and the convex constraints beyond those. */
@NullMarked
package org.kellylab.internal.portfolio.constraint;

import org.jspecify.annotations.NullMarked;
