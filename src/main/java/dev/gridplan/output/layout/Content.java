package dev.gridplan.output.layout;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a field of a result holds. */
public sealed interface Content {
  Content NUMBER = new Plain("number", List.of());
  Content INTEGER = new Plain("integer", List.of());
  Content TEXT = new Plain("string", List.of());
  Content FLAG = new Plain("boolean", List.of());
  Content LABEL = new Plain("label", List.of());
  Content NUMBERS = new ListOf(NUMBER);

  /** A JSON type, and for text the words that it may be. */
  record Plain(String type, List<String> words) implements Content {}

  record ListOf(Content item) implements Content {}

  /** An object whose keys are names. */
  record MapOf(Content value) implements Content {}

  /** An object with these fields. */
  record Layout<T>(String name, String description, List<Member<T>> members) implements Content {
    public static <T> Layout<T> of(String name, String description) {
      return new Layout<>(name, description, List.of());
    }

    /** A field that is always there. */
    public Layout<T> with(String field, Content content, Function<T, Object> value, String text) {
      return plus(new Member<>(field, content, true, value, text));
    }

    /** A field that is left out when it is null, or an empty list or map. */
    public Layout<T> maybe(
        String field, Content content, Function<T, @Nullable Object> value, String text) {
      return plus(new Member<>(field, content, false, value, text));
    }

    /**
     * The fields of a layout, or the entries of a map, as this object's own. They are left out if
     * the value is null.
     */
    public Layout<T> including(Content content, Function<T, @Nullable Object> value) {
      return maybe("", content, value, "");
    }

    private Layout<T> plus(Member<T> member) {
      return new Layout<>(
          name, description, Stream.concat(members.stream(), Stream.of(member)).toList());
    }
  }

  record Member<T>(
      String name,
      Content content,
      boolean always,
      Function<T, @Nullable Object> value,
      String description) {}

  static Content words(Stream<String> words) {
    return new Plain("string", words.toList());
  }
}
