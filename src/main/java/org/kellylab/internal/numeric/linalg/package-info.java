/** Matrix products, the Cholesky factorisation and eigenvalues. */
@NullMarked
package org.kellylab.internal.numeric.linalg;

import org.jspecify.annotations.NullMarked;
