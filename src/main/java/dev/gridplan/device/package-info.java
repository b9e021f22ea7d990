/** The device layer: each element type as a few network parts, and its outputs. */
@NullMarked
package dev.gridplan.device;

import org.jspecify.annotations.NullMarked;
