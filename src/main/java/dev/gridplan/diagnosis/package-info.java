/** Why a problem has no plan: the needs that give way, the limits that bind and the fix. */
@NullMarked
package dev.gridplan.diagnosis;

import org.jspecify.annotations.NullMarked;
