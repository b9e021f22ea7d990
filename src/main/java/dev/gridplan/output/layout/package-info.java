/**
 * The one declaration of each field of a result. The JSON, the schema and the reference follow from
 * it.
 */
@NullMarked
package dev.gridplan.output.layout;

import org.jspecify.annotations.NullMarked;
