/** From a market and a policy to weights, with their exposure and the limits that bind. */
@NullMarked
package org.kellylab.internal.allocate;

import org.jspecify.annotations.NullMarked;
