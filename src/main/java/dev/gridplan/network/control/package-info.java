/**
 * Reads a control band from a solved network: what stored energy is worth, and when leaving the
 * plan pays.
 */
@NullMarked
package dev.gridplan.network.control;

import org.jspecify.annotations.NullMarked;
