/** What a TOML file, a command line or a program asks for: markets, side files and portfolios. */
@NullMarked
package org.kellylab.internal.definition;

import org.jspecify.annotations.NullMarked;
