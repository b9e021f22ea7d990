/** A sparse program in; values, duals and a proven gap out. Knows nothing of energy. */
@NullMarked
package dev.gridplan.solver;

import org.jspecify.annotations.NullMarked;
