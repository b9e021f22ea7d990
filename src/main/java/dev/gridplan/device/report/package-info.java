/** What a device reports of its plan. */
@NullMarked
package dev.gridplan.device.report;

import org.jspecify.annotations.NullMarked;
