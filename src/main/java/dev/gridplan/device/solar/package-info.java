/** Solar panels. */
@NullMarked
package dev.gridplan.device.solar;

import org.jspecify.annotations.NullMarked;
