/** A whole request to checked problems, or to lists of faults. */
@NullMarked
package dev.gridplan.input.document;

import org.jspecify.annotations.NullMarked;
