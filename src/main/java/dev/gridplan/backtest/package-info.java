/**
 * Replays a record through the planner and a simulated site. It uses the planner as any caller
 * would.
 */
@NullMarked
package dev.gridplan.backtest;

import org.jspecify.annotations.NullMarked;
