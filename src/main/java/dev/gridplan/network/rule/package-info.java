/** Constraints over time or over several flows, which devices add to a network. */
@NullMarked
package dev.gridplan.network.rule;

import org.jspecify.annotations.NullMarked;
