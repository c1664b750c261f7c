/** Iterated racing on any cost. It knows nothing of what it tunes. */
@NullMarked
package org.kellylab.internal.kind.tune.race;

import org.jspecify.annotations.NullMarked;
