/** A program over periods, with tie objectives and on/off rules, and its builder. */
@NullMarked
package dev.gridplan.solver.program;

import org.jspecify.annotations.NullMarked;
