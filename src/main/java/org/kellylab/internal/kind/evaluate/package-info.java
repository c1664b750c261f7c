/** The judgement of a portfolio that someone holds: its figures, its tables and its page. */
@NullMarked
package org.kellylab.internal.kind.evaluate;

import org.jspecify.annotations.NullMarked;
