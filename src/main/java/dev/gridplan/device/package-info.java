/**
 * The catalogue. Each folder below holds one family of devices: fields, checks, model, advice and
 * simulator.
 */
@NullMarked
package dev.gridplan.device;

import org.jspecify.annotations.NullMarked;
