/** The AWS Lambda handler. It is compiled only with {@code -Dlambda}. */
@NullMarked
package dev.gridplan.function.lambda;

import org.jspecify.annotations.NullMarked;
