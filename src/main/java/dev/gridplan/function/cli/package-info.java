/** The command line. */
@NullMarked
package dev.gridplan.function.cli;

import org.jspecify.annotations.NullMarked;
