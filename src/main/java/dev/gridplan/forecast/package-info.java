/** A history in; a forecast and its outcomes out. Knows nothing of devices or documents. */
@NullMarked
package dev.gridplan.forecast;

import org.jspecify.annotations.NullMarked;
