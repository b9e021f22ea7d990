/** Heat stores and heat pumps. */
@NullMarked
package dev.gridplan.device.heat;

import org.jspecify.annotations.NullMarked;
