package dev.gridplan.input.file;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.table.Cells;
import dev.gridplan.input.table.Sheet;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Reads Green Button XML (ESPI). Blocks of readings lead, by their links, to the type that says
 * their direction and unit.
 */
final class GreenButton {
  private static final Map<String, String> FLOWS =
      Map.of("1", "import", "19", "export", "4", "net");
  private static final Map<String, String> UNITS = Map.of("72", "Wh", "38", "W");
  private static final Set<String> FACTS =
      Set.of("flowDirection", "uom", "powerOfTenMultiplier", "duration", "start", "value");

  /**
   * One entry of the feed: its links, the last of each fact, and its readings as start, length and
   * value.
   */
  private record Entry(Set<String> links, Map<String, String> facts, LongStream.Builder readings) {
    Entry() {
      this(new HashSet<>(), new HashMap<>(), LongStream.builder());
    }

    String fact(String name) {
      return facts.getOrDefault(name, "");
    }
  }

  private record Block(String flow, String unit, int power, long[] readings) {}

  private final List<Entry> entries = new ArrayList<>(List.of(new Entry()));

  private GreenButton() {}

  static Sheet read(String name, byte[] bytes) {
    GreenButton feed = new GreenButton();
    try {
      feed.parse(bytes);
      return new Sheet(name, feed.cells(), '\t')
          .as("Green Button XML", Map.of(), Sheet.Timing.INTERVALS);
    } catch (XMLStreamException | NumberFormatException | DateTimeException broken) {
      throw Code.MALFORMED.refusal(
          "",
          "It seems to be Green Button XML, but is damaged or cut short, or declares entities. Download it again.");
    }
  }

  private void parse(byte[] bytes) throws XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(bytes));
    while (xml.hasNext()) {
      int event = xml.next();
      Entry entry = entries.get(entries.size() - 1);
      String tag = xml.hasName() ? xml.getLocalName() : "";
      if (event == XMLStreamConstants.END_ELEMENT && tag.equals("IntervalReading")) {
        Stream.of("start", "duration", "value")
            .forEach(fact -> entry.readings.add(Long.parseLong(entry.fact(fact))));
        entry.facts.remove("value");
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        start(tag, xml, entry);
      }
    }
  }

  private void start(String tag, XMLStreamReader xml, Entry entry) throws XMLStreamException {
    if (tag.equals("entry")) {
      entries.add(new Entry());
      if (entries.size() > Limits.FILE_COLUMNS) {
        throw Refusal.tooLarge(
            "", "The number of entries is", Limits.FILE_COLUMNS, "Download a shorter time.");
      }
    } else if (tag.equals("link") && entry.links.size() < 10) {
      entry.links.add(String.valueOf(xml.getAttributeValue(null, "href")));
    } else if (tag.equals("MeterReading") || tag.equals("ReadingType")) {
      entry.facts.put("kind", tag);
    } else if (FACTS.contains(tag)) {
      entry.facts.put(tag, xml.getElementText().strip());
    }
  }

  private List<Entry> ofKind(String kind) {
    return entries.stream()
        .filter(entry -> entry.fact("kind").equals(kind))
        .limit(Limits.FILE_SERIES)
        .toList();
  }

  /** A feed may hold daily totals too, so only the finest readings of each direction are kept. */
  private Cells cells() {
    List<Entry> types = ofKind("ReadingType");
    List<Entry> meters = ofKind("MeterReading");
    List<Block> blocks = new ArrayList<>();
    for (Entry entry : entries) {
      long[] readings = entry.readings.build().toArray();
      Entry type = readings.length == 0 ? entry : typeOf(entry, meters, types);
      String flow = FLOWS.get(type.facts.getOrDefault("flowDirection", "1"));
      String unit = UNITS.get(type.fact("uom"));
      if (readings.length > 0 && flow != null && unit != null) {
        blocks.add(
            new Block(
                flow,
                unit,
                Byte.parseByte(type.facts.getOrDefault("powerOfTenMultiplier", "0")),
                readings));
      }
    }
    Map<String, Long> finest =
        blocks.stream()
            .collect(Collectors.toMap(Block::flow, block -> block.readings[1], Math::min));
    Cells.Builder cells = new Cells.Builder().add(0, List.of("Start", "Register", "Unit", "Value"));
    int line = 0;
    for (Block block : blocks) {
      for (int k = 0;
          k < block.readings.length
              && block.readings[1] <= Math.max(3600, finest.getOrDefault(block.flow, 0L));
          k += 3) {
        cells.add(
            ++line,
            List.of(
                Instant.ofEpochSecond(block.readings[k]).toString(),
                block.flow,
                block.unit,
                BigDecimal.valueOf(block.readings[k + 2], -block.power).toString()));
      }
    }
    return cells.build();
  }

  private static Entry typeOf(Entry block, List<Entry> meters, List<Entry> types) {
    if (types.size() == 1) {
      return types.get(0);
    }
    return meters.stream()
        .filter(
            meter ->
                meter.links.stream()
                    .anyMatch(
                        link ->
                            link.contains("MeterReading/")
                                && block.links.stream()
                                    .anyMatch(
                                        own -> own.equals(link) || own.startsWith(link + "/"))))
        .flatMap(
            meter ->
                types.stream()
                    .filter(
                        type ->
                            type.links.stream()
                                .anyMatch(
                                    link ->
                                        !link.endsWith("ReadingType")
                                            && meter.links.contains(link))))
        .findFirst()
        .orElseThrow(
            () ->
                Code.UNKNOWN_LAYOUT.refusal(
                    "",
                    "It seems to be Green Button XML, but its readings lead to no ReadingType, so their unit is unknown. Download the CSV instead."));
  }
}
