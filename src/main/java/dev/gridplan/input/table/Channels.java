package dev.gridplan.input.table;

import dev.gridplan.input.Fault;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Curve;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the series of one table. Each is read when it is first asked for, so a fault in a column that
 * nobody needs refuses nothing.
 */
public final class Channels {
  final Table table;
  private final Hints hints;
  private final WallTimes wall;
  private final Instants instants;
  private final List<Register> registers;
  private final List<Channel> all = new ArrayList<>();
  private final Map<Integer, double[]> times = new HashMap<>();
  private final Map<List<Object>, Channel.Recorded> recorded = new HashMap<>();

  /** {@code site} is the clock of times that name none, or null if it is not known. */
  public Channels(Table table, Hints hints, @Nullable ZoneId site) {
    this.table = table;
    this.hints = hints;
    wall = new WallTimes(table, TimeColumns.of(table, hints.timeColumn()), hints.dateOrder());
    instants = new Instants(table, wall, hints, site);
    registers = Register.in(table, wall);
    int[] columns = IntStream.range(0, table.width()).filter(this::holdsData).toArray();
    if ((long) columns.length * registers.size() > Limits.FILE_SERIES) {
      throw Refusal.tooLarge(
          "",
          "The number of series is",
          Limits.FILE_SERIES,
          "Download only those that are needed.");
    }
    for (int r = 0; r < registers.size(); r++) {
      for (int column : columns) {
        if (CellNumbers.isNumber(table.sample(column, registers.get(r).rows()))) {
          all.add(channel(column, r, columns.length > 1));
        }
      }
    }
  }

  /** The order of day and month that a table's own dates prove, or empty. */
  public static String provenOrder(Table table) {
    return WallTimes.provenOrder(table, TimeColumns.of(table, "").date());
  }

  private boolean holdsData(int column) {
    String sample = table.sample(column);
    boolean time =
        column == wall.columns.date()
            || column == wall.columns.clock()
            || (Stamp.isDate(sample)
                && (!CellNumbers.isNumber(sample) || Words.namesTime(table.header(column).name())));
    return !time
        && !table.isIdentifier(column)
        && Arrays.stream(table.rows())
            .mapToObj(row -> table.sheet().cell(row, column))
            .filter(cell -> !CellNumbers.isBlank(cell))
            .limit(table.sheet().timing() == Sheet.Timing.CHANGES ? Long.MAX_VALUE : 10)
            .anyMatch(CellNumbers::isNumber);
  }

  private Channel channel(int column, int index, boolean several) {
    Register register = registers.get(index);
    Header header = table.header(column);
    String name = String.join(" ", register.names());
    String unit =
        Stream.<Supplier<String>>of(
                hints::unit,
                header::unit,
                () -> CellNumbers.unit(table.sample(column, register.rows())),
                () ->
                    Optional.of(UnitWords.in(register.unit()))
                        .filter(known -> !known.isEmpty())
                        .orElse(register.unit()),
                () -> UnitWords.in(name),
                () -> notedUnit(header))
            .map(Supplier::get)
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse("");
    Set<Meaning> meanings = header.meanings();
    // A column called "consumption" holds the export in the rows of that register.
    if ((meanings.contains(Meaning.UNKNOWN) || meanings.contains(Meaning.CONSUMPTION))
        && !register.meanings().contains(Meaning.UNKNOWN)) {
      meanings = register.meanings();
    }
    if (hints.unit().isEmpty() && UnitWords.isForeign(unit)) {
      meanings = Set.of(Meaning.OTHER);
    }
    if (meanings.contains(Meaning.UNKNOWN) && UnitWords.isPrice(unit)) {
      meanings = Set.of(Meaning.PRICE);
    }
    String label =
        name.isEmpty() || (several && registers.size() == 1)
            ? header.name()
            : name + (several ? " " + header.name() : "");
    return new Channel(this, column, index, label, meanings, unit);
  }

  /**
   * From a note about this column, or else from the one unit that the notes name. A figure such as
   * "Size (kW), 4" names none.
   */
  private String notedUnit(Header header) {
    List<String> cells =
        table.notes().stream()
            .flatMap(
                note ->
                    note.stream()
                        .filter(
                            cell ->
                                UnitWords.isAlone(cell)
                                    || note.stream().noneMatch(CellNumbers::isNumber)))
            .filter(cell -> !cell.matches(".*\\d ?[kM]?W.*"))
            .toList();
    List<String> own = cells.stream().filter(cell -> cell.startsWith(header.name() + ":")).toList();
    List<String> units =
        (own.isEmpty() ? cells : own)
            .stream()
                .map(UnitWords::in)
                .filter(unit -> !unit.isEmpty() && !(own.isEmpty() && UnitWords.isForeign(unit)))
                .distinct()
                .toList();
    return units.size() == 1 ? units.get(0) : "";
  }

  public Table table() {
    return table;
  }

  public List<Channel> all() {
    return all;
  }

  public boolean marksEnds() {
    return instants.ends;
  }

  public @Nullable ZoneId zone() {
    return instants.zone;
  }

  public List<Fault> warnings() {
    return Stream.concat(wall.warnings.stream(), table.skipped().stream()).toList();
  }

  /** The channels that a header, a column's number, a register or an entity names. */
  public List<Channel> named(String name) {
    List<Channel> labelled =
        all.stream()
            .filter(
                channel ->
                    registers.size() > 1
                        && (channel.label().equalsIgnoreCase(name)
                            || registers.get(channel.register()).names().stream()
                                .anyMatch(name::equalsIgnoreCase)))
            .toList();
    OptionalInt column = labelled.isEmpty() ? table.find(name, "/column") : OptionalInt.empty();
    if (column.isEmpty()) {
      return labelled.isEmpty()
          ? all.stream().filter(channel -> channel.label().equalsIgnoreCase(name)).toList()
          : labelled;
    }
    List<Channel> found =
        all.stream().filter(channel -> channel.column() == column.getAsInt()).toList();
    // A column that only its header marks as an identifier may still be meant.
    return found.isEmpty()
            && registers.size() == 1
            && !table.sample(column.getAsInt()).matches("\\d{7,}")
        ? List.of(channel(column.getAsInt(), 0, true))
        : found;
  }

  synchronized Channel.Recorded read(Channel channel, boolean power) {
    return recorded.computeIfAbsent(
        List.of(channel.column(), channel.register(), power),
        key -> {
          Samples samples = samples(channel);
          boolean readings =
              Objects.requireNonNullElseGet(
                  hints.cumulative(),
                  () ->
                      power
                          && (channel.unit().isEmpty() || UnitWords.isEnergy(channel.unit()))
                          && counts(channel, samples));
          return new Channel.Recorded(
              readings ? MeterReadings.differences(samples) : intervals(samples), readings);
        });
  }

  private Curve intervals(Samples samples) {
    if (table.sheet().timing() != Sheet.Timing.CHANGES) {
      return samples.intervals(instants.ends);
    }
    return samples.held(
        IntStream.range(0, registers.size())
            .mapToDouble(r -> Arrays.stream(times(r)).max().orElseThrow())
            .max()
            .orElseThrow());
  }

  /**
   * A register that stands still holds readings if it is too large to be an interval's energy, or
   * if another of the file rises.
   */
  private boolean counts(Channel channel, Samples samples) {
    if (MeterReadings.rise(samples, Words.namesReading(channel.label()))) {
      return true;
    }
    double large = channel.unit().equalsIgnoreCase("Wh") ? 1e5 : 100;
    return MeterReadings.neverFall(samples)
        && !channel.unit().isEmpty()
        && ((samples.highest() > large && samples.count() > 12)
            || all.stream()
                .filter(
                    other ->
                        other.unit().equals(channel.unit())
                            && other.meanings().stream().anyMatch(Meaning::isFlow))
                .limit(12)
                .anyMatch(other -> MeterReadings.rise(samples(other), false)));
  }

  private double[] times(int register) {
    return times.computeIfAbsent(register, r -> instants.of(registers.get(r).rows()));
  }

  private Samples samples(Channel channel) {
    int[] rows = registers.get(channel.register()).rows();
    double[] values =
        CellNumbers.read(table, channel.column(), rows, channel.unit(), hints.decimal());
    if (emptyMeansZero(channel, rows, values)) {
      Arrays.setAll(
          values,
          k ->
              table.sheet().cell(rows[k], channel.column()).isEmpty() && hasOther(channel, rows[k])
                  ? 0
                  : values[k]);
    }
    return Samples.inOrder(times(channel.register()), values, rows, table.sheet(), instants);
  }

  /** It does where a column never writes a 0, is often empty, and holds a flow that is often 0. */
  private boolean emptyMeansZero(Channel channel, int[] rows, double[] values) {
    boolean oftenZero =
        channel.meanings().size() > 1
            || !Collections.disjoint(
                channel.meanings(),
                Set.of(
                    Meaning.IMPORT,
                    Meaning.EXPORT,
                    Meaning.SOLAR,
                    Meaning.CHARGE,
                    Meaning.DISCHARGE));
    long empty = Arrays.stream(values).filter(Double::isNaN).count();
    return oftenZero
        && (channel.meanings().size() > 1
            || (Arrays.stream(values).noneMatch(value -> value == 0) && 20 * empty > rows.length));
  }

  private boolean hasOther(Channel channel, int row) {
    return all.stream()
        .anyMatch(
            other ->
                other.column() != channel.column()
                    && other.meanings().stream().anyMatch(Meaning::isFlow)
                    && !CellNumbers.isBlank(table.sheet().cell(row, other.column())));
  }
}
