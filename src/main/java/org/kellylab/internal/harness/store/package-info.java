/** The files of a result folder: the journal, its index, the manifest and the locks. */
@NullMarked
package org.kellylab.internal.harness.store;

import org.jspecify.annotations.NullMarked;
