/** The hot loops, each in plain Java and on the Vector API, with the same bits on both paths. */
@NullMarked
package org.kellylab.internal.numeric.kernel;

import org.jspecify.annotations.NullMarked;
