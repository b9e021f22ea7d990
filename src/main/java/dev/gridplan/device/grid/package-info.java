/** The grid and its tariff. */
@NullMarked
package dev.gridplan.device.grid;

import org.jspecify.annotations.NullMarked;
