/** The planner: it builds a problem's model, solves it and reports the plan. */
@NullMarked
package dev.gridplan.plan;

import org.jspecify.annotations.NullMarked;
