/**
 * What every black-box search shares: the cost that it minimises, its budget and its parameters. Nothing here or below
 * knows of finance.
 */
@NullMarked
package org.kellylab.internal.evolution;

import org.jspecify.annotations.NullMarked;
