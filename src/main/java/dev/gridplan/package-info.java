/** The optimizer: read, build, solve, explain, report. Plain Java, usable without Quarkus. */
@NullMarked
package dev.gridplan;

import org.jspecify.annotations.NullMarked;
