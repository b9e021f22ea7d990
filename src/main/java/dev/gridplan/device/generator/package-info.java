/** Generators that burn fuel. */
@NullMarked
package dev.gridplan.device.generator;

import org.jspecify.annotations.NullMarked;
