/** The horizon, and every form of a series on it. */
@NullMarked
package dev.gridplan.input.series;

import org.jspecify.annotations.NullMarked;
