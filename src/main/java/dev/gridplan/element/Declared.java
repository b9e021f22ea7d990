package dev.gridplan.element;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that is made of declared fields. */
public interface Declared {
  Values values();

  /** The same kind of thing with other values. */
  Declared withValues(Values values);

  /** A field that has a value or a default. */
  default <T> T get(Field<T> field) {
    return Objects.requireNonNull(values().find(field));
  }

  /** Null if the field was left out and has no default, or is not one of its own. */
  default <T> @Nullable T find(Field<T> field) {
    return values().find(field);
  }

  default boolean has(Field<?> field) {
    return find(field) != null;
  }
}
