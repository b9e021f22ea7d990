package dev.gridplan.input.table.shape;

import dev.gridplan.input.table.Sheet;
import java.util.List;
import java.util.stream.Stream;

/** A shape of table, or a source whose files cannot speak for themselves. */
public interface FileLayout {
  /** Each gets what the one before it gave. */
  List<FileLayout> ALL =
      Stream.concat(
              Stream.of(
                  new Nem12(),
                  new Pvgis(),
                  new SerialDates(),
                  new DateParts(),
                  new Transposed(),
                  new RowForEachDay(),
                  new DateInName()),
              KnownHeaders.ALL.stream())
          .toList();

  /** The sheet in a plainer form, or the same sheet if it is not of this layout. */
  Sheet apply(Sheet sheet);

  static Sheet plain(Sheet sheet) {
    Sheet plain = sheet;
    for (FileLayout layout : ALL) {
      plain = layout.apply(plain);
    }
    return plain;
  }
}
