/** Opens the files that a request carries, and gives the quantities that they hold. */
@NullMarked
package dev.gridplan.input.file;

import org.jspecify.annotations.NullMarked;
