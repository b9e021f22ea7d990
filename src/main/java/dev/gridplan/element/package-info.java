/**
 * What every device is made of: declared fields, their values, and its checks. Its part in a plan
 * is in {@code model}, and in a backtest in {@code simulation}.
 */
@NullMarked
package dev.gridplan.element;

import org.jspecify.annotations.NullMarked;
