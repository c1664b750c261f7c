/** What every layer needs: refusals, text that is the same everywhere, hashes and lazy values. */
@NullMarked
package org.kellylab.internal.support;

import org.jspecify.annotations.NullMarked;
