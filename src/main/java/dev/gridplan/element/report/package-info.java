/** What an element says of its plan or of its replay. */
@NullMarked
package dev.gridplan.element.report;

import org.jspecify.annotations.NullMarked;
