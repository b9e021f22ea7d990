/** The immutable records of a checked problem, in kW, kWh, hours, percent and money per kWh. */
@NullMarked
package dev.gridplan.problem;

import org.jspecify.annotations.NullMarked;
