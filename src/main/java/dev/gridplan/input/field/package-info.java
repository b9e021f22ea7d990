/** Typed fields, with their units, times and faults. */
@NullMarked
package dev.gridplan.input.field;

import org.jspecify.annotations.NullMarked;
