/**
 * What goes into a reading of market data and what comes out: the options, the result and its notes.
 *
 * <p>{@code reader} runs the stages: {@code sources} turns files into rows, {@code layouts} finds each asset's numbers
 * in them, and {@code series} makes those a history. All rest on {@code cells}, which reads one cell.
 * A file of moments or outcomes goes to {@code distribution} instead of {@code layouts} and {@code series}.
 */
@NullMarked
package org.kellylab.internal.data;

import org.jspecify.annotations.NullMarked;
