/** A horizon of periods, and series of values over it. */
@NullMarked
package dev.gridplan.time;

import org.jspecify.annotations.NullMarked;
