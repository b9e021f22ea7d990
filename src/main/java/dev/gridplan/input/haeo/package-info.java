/** HAEO diagnostics to a problem document. */
@NullMarked
package dev.gridplan.input.haeo;

import org.jspecify.annotations.NullMarked;
