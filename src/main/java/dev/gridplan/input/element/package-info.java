/** One reader for each element type, and the checks between elements. */
@NullMarked
package dev.gridplan.input.element;

import org.jspecify.annotations.NullMarked;
