/**
 * An element's part in a backtest. It shares no equation with the model, so that each checks the
 * other.
 */
@NullMarked
package dev.gridplan.element.simulation;

import org.jspecify.annotations.NullMarked;
