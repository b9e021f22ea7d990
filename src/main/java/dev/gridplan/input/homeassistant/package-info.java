/** Home Assistant states and action responses, with one class for each integration's shape. */
@NullMarked
package dev.gridplan.input.homeassistant;

import org.jspecify.annotations.NullMarked;
