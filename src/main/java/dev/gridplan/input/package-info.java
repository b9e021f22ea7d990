/**
 * Bytes to a checked problem or a list of faults: JSON, YAML, units, time series, sensors and HAEO
 * diagnostics.
 */
@NullMarked
package dev.gridplan.input;

import org.jspecify.annotations.NullMarked;
