/**
 * Reads market data in stages, each of which knows only the one before it.
 *
 * <ol>
 *   <li>Bytes: {@code InputFiles}, {@code Bytes}, {@code Encoding}.
 *   <li>Cells: {@code TextRows} and {@code SheetRows} give {@code Rows}; {@code DecimalMark} and {@code DateText} read
 *       one cell.
 *   <li>Layout: {@code Outline} finds the table, {@code Columns} its dates and numbers, {@code Layout} its assets.
 *   <li>Series: {@code Body} streams the rows into {@code Series}; {@code ValueKind} says what they hold.
 *   <li>History: {@code Alignment} keeps the common dates, and {@code Diagnostics} warns of what looks wrong.
 * </ol>
 */
@NullMarked
package org.kellylab.internal.data;

import org.jspecify.annotations.NullMarked;
