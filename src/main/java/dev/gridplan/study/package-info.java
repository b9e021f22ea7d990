/** Questions that take many plans, such as a backtest or the choice of sizes. */
@NullMarked
package dev.gridplan.study;

import org.jspecify.annotations.NullMarked;
