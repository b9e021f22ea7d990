/**
 * The HTTP and Knative function: Funqy, and the routes in front of it. It is left out with {@code
 * -Dlambda}.
 */
@NullMarked
package dev.gridplan.function.http;

import org.jspecify.annotations.NullMarked;
