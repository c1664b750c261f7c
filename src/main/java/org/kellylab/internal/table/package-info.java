/** Result tables and their typed columns: CSV that reads back exactly, written whole or not at all. */
@NullMarked
package org.kellylab.internal.table;

import org.jspecify.annotations.NullMarked;
