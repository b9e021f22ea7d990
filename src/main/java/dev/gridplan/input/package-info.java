/**
 * What every reader shares: faults, refusals and size limits. The readers are in the sub-packages.
 */
@NullMarked
package dev.gridplan.input;

import org.jspecify.annotations.NullMarked;
