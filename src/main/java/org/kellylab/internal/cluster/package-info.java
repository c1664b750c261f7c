/** Running an experiment's shards under Slurm, which does the scheduling and the retrying. */
@NullMarked
package org.kellylab.internal.cluster;

import org.jspecify.annotations.NullMarked;
