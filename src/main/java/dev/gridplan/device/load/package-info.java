/** Fixed loads, deferrable loads and appliances. */
@NullMarked
package dev.gridplan.device.load;

import org.jspecify.annotations.NullMarked;
