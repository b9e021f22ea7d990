/** Bounds and rows that every point under the on/off rules keeps, and that sharpen the search. */
@NullMarked
package dev.gridplan.solver.cut;

import org.jspecify.annotations.NullMarked;
