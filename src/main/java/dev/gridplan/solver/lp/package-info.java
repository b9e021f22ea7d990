/** Certified answers to linear programs: the engine, the simplex, ties and prices. */
@NullMarked
package dev.gridplan.solver.lp;

import org.jspecify.annotations.NullMarked;
