/** The models of return. A new one is a file here and an entry in {@code ReturnModel.BUILT_IN}. */
@NullMarked
package org.kellylab.internal.portfolio.model;

import org.jspecify.annotations.NullMarked;
