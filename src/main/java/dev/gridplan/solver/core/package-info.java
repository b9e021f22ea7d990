/** A linear program's data, and the tolerances and work budget that every method shares. */
@NullMarked
package dev.gridplan.solver.core;

import org.jspecify.annotations.NullMarked;
