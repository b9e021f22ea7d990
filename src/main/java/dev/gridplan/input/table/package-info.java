/** Finds the times, columns, units and meanings in a table, by rules that hold for any source. */
@NullMarked
package dev.gridplan.input.table;

import org.jspecify.annotations.NullMarked;
