/** Bytes to a tree of located values: encodings, JSON and YAML. */
@NullMarked
package dev.gridplan.input.syntax;

import org.jspecify.annotations.NullMarked;
