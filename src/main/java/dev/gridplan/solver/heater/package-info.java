/** The cheapest runs of on/off heaters at given prices, and programs that mix such runs. */
@NullMarked
package dev.gridplan.solver.heater;

import org.jspecify.annotations.NullMarked;
