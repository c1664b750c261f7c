/** Runs the jobs that a result folder lacks, and writes their tables. It knows nothing of what the jobs compute. */
@NullMarked
package org.kellylab.internal.harness;

import org.jspecify.annotations.NullMarked;
