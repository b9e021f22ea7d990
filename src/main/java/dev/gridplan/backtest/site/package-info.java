/**
 * A simulated site: its elements' state, and an inverter that obeys advice while the real load and
 * sun happen.
 */
@NullMarked
package dev.gridplan.backtest.site;

import org.jspecify.annotations.NullMarked;
