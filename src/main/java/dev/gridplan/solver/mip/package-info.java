/** The search over on/off rules. */
@NullMarked
package dev.gridplan.solver.mip;

import org.jspecify.annotations.NullMarked;
