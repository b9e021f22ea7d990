/** An element's part in a plan: its rows in the site's program, and its advice. */
@NullMarked
package dev.gridplan.element.model;

import org.jspecify.annotations.NullMarked;
