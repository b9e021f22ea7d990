/** Every error and warning that Gridplan can give, with what it means and what to do. */
@NullMarked
package dev.gridplan.code;

import org.jspecify.annotations.NullMarked;
