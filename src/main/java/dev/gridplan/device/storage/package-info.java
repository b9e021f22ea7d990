/** Batteries, cars and battery sections. */
@NullMarked
package dev.gridplan.device.storage;

import org.jspecify.annotations.NullMarked;
