/** Adapters between the optimizer and the ways in. This package holds what they share. */
@NullMarked
package dev.gridplan.function;

import org.jspecify.annotations.NullMarked;
