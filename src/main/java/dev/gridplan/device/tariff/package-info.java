/** Tariffs twice over: as rows of a program, and as a meter that bills physical flows. */
@NullMarked
package dev.gridplan.device.tariff;

import org.jspecify.annotations.NullMarked;
