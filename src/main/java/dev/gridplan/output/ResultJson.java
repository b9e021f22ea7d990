package dev.gridplan.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.gridplan.output.layout.ComparisonLayouts;
import dev.gridplan.output.layout.Content;
import dev.gridplan.output.layout.ContentsLayouts;
import dev.gridplan.output.layout.JsonOut;
import dev.gridplan.output.layout.ResultLayouts;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Comparison;
import dev.gridplan.result.Contents;
import dev.gridplan.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the result document. */
public final class ResultJson {
  private static final JsonFactory JSON = new JsonFactory();

  private ResultJson() {}

  /** The document in UTF-8. */
  public static byte[] write(Answer answer) {
    return write(answer instanceof Result ? ResultLayouts.RESULT : ResultLayouts.BATCH, answer);
  }

  /** What some files hold, in UTF-8. */
  public static byte[] writeContents(Contents contents) {
    return write(ContentsLayouts.CONTENTS, contents);
  }

  /** How far a long call has come, in UTF-8. */
  public static byte[] writeProgress(
      double done, @Nullable Double secondsLeft, List<Comparison.Row> rows) {
    return write(
        ComparisonLayouts.PROGRESS, new ComparisonLayouts.Partial(done, secondsLeft, rows));
  }

  private static byte[] write(Content layout, Object answer) {
    ByteArrayBuilder bytes = new ByteArrayBuilder(1 << 14);
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      new JsonOut(out).write(layout, answer);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}
