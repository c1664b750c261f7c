/**
 * Your own mutation strategy. Implement {@link org.kellylab.strategy.MutationProvider}, name the class in
 * {@code META-INF/services/org.kellylab.strategy.MutationProvider}, and pass the jar with {@code --plugin}.
 */
@NullMarked
package org.kellylab.strategy;

import org.jspecify.annotations.NullMarked;
