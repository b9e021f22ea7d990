/** Results as JSON, as CSV and as a table for people. */
@NullMarked
package dev.gridplan.output;

import org.jspecify.annotations.NullMarked;
