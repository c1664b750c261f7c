/** Definition, jobs, harness, journal, result tables: the one mechanism that every kind of experiment uses. */
@NullMarked
package org.kellylab.internal.experiment;

import org.jspecify.annotations.NullMarked;
