/**
 * From rows of cells to each asset's series. {@code HistoryTable} runs the steps:
 *
 * <ol>
 *   <li>{@code Outline} finds where the table starts, and its {@code Header}.
 *   <li>{@code ColumnRoles} finds the dates, with the classes whose names start with {@code Date}.
 *   <li>{@code Layout} finds the assets and the field to read, with {@code Headings} and {@code FieldChoice}.
 *   <li>{@code ValueCells} reads the numbers of each row into a {@code SeriesBlock}.
 * </ol>
 */
@NullMarked
package org.kellylab.internal.data.layouts;

import org.jspecify.annotations.NullMarked;
