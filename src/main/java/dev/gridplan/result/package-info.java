/** The result records. Their numbers are rounded, and their arrays are not to be changed. */
@NullMarked
package dev.gridplan.result;

import org.jspecify.annotations.NullMarked;
