package dev.gridplan.function;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.gridplan.output.ResultJson;
import dev.gridplan.result.Answer;
import dev.gridplan.result.Contents;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * What the function needs under any Funqy binding: its ceiling, and the result document as an
 * answer's JSON.
 */
@Singleton
class Wiring implements ObjectMapperCustomizer {
  @Produces
  @Singleton
  static Ceiling ceiling(@ConfigProperty(name = "gridplan.max-seconds") Optional<Double> seconds) {
    return Ceiling.ofSeconds(seconds);
  }

  @Override
  public void customize(ObjectMapper mapper) {
    mapper.registerModule(
        new SimpleModule()
            .addSerializer(Answer.class, raw(ResultJson::write))
            .addSerializer(Contents.class, raw(ResultJson::writeContents)));
  }

  private static <T> JsonSerializer<T> raw(Function<T, byte[]> json) {
    return new JsonSerializer<T>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider unused)
          throws IOException {
        out.writeRawValue(new String(json.apply(value), StandardCharsets.UTF_8));
      }
    };
  }
}
