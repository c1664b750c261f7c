/** The list of kinds, and the way from a definition through a result folder to a report or a status. */
@NullMarked
package org.kellylab.internal.run;

import org.jspecify.annotations.NullMarked;
