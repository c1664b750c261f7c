/** The page of a suite or a comparison, and its opening sentences. */
@NullMarked
package org.kellylab.internal.kind.suite.page;

import org.jspecify.annotations.NullMarked;
