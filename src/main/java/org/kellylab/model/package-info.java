/** The choices that define a problem: the model of return and the law of the market. */
@NullMarked
package org.kellylab.model;

import org.jspecify.annotations.NullMarked;
