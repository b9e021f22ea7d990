/** The interior-point method and its linear algebra. */
@NullMarked
package dev.gridplan.solver.lp.barrier;

import org.jspecify.annotations.NullMarked;
