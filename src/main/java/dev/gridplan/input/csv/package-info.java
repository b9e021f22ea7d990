/** CSV files as suppliers, meters, inverter portals and spreadsheets save them. */
@NullMarked
package dev.gridplan.input.csv;

import org.jspecify.annotations.NullMarked;
