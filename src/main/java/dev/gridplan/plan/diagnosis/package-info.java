/** Why a problem has no plan. */
@NullMarked
package dev.gridplan.plan.diagnosis;

import org.jspecify.annotations.NullMarked;
