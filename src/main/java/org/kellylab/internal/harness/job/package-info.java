/** Jobs, their keys and outcomes, and the plan that lists them. */
@NullMarked
package org.kellylab.internal.harness.job;

import org.jspecify.annotations.NullMarked;
