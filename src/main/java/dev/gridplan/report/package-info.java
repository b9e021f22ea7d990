/** A solved site as a result: each element's outputs, what to do now, and the savings. */
@NullMarked
package dev.gridplan.report;

import org.jspecify.annotations.NullMarked;
