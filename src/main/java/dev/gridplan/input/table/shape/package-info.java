/**
 * Turns other shapes of table into one with a row for each time, and adds what known sources leave
 * unsaid.
 */
@NullMarked
package dev.gridplan.input.table.shape;

import org.jspecify.annotations.NullMarked;
