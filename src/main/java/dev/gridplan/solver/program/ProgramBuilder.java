package dev.gridplan.solver.program;

import dev.gridplan.solver.core.Lp;
import dev.gridplan.solver.core.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Collects rows (equalities), bounded columns and rules in any order, in primitive arrays. */
public final class ProgramBuilder {
  private static final int FIRST_SIZE = 256;

  /** Well above a year of hourly periods, and within a function's memory. */
  private static final int MOST_ENTRIES = 1 << 21;

  /** Thrown as soon as a program outgrows what can be solved in memory. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super("The program is too large", null, false, false);
    }
  }

  private int rows;
  private int[] rowPeriod = new int[FIRST_SIZE];
  private double[] rhs = new double[FIRST_SIZE];

  private int columns;
  private int[] columnPeriod;
  private double[] lower;
  private double[] upper;
  private double[] cost;
  private final double[][] ties;

  private int entries;
  private int[] entryRow;
  private int[] entryColumn;
  private double[] entryValue;

  private final List<Rule> rules = new ArrayList<>();
  private final List<Supplier<List<Cut>>> hints = new ArrayList<>();
  private final List<RunPatterns> patterns = new ArrayList<>();
  private double offset;
  private final NavigableMap<Integer, String> columnNames = new TreeMap<>();
  private final NavigableMap<Integer, String> rowNames = new TreeMap<>();

  /** Starts a program with this many tie-break objectives. */
  public ProgramBuilder(int tieLevels) {
    this(tieLevels, FIRST_SIZE);
  }

  /** The same, with room for about this many columns, which saves growing the arrays. */
  public ProgramBuilder(int tieLevels, int expectedColumns) {
    int room = Math.max(expectedColumns, FIRST_SIZE);
    columnPeriod = new int[room];
    lower = new double[room];
    upper = new double[room];
    cost = new double[room];
    ties = new double[tieLevels][room];
    // Most columns join two rows.
    entryRow = new int[2 * room];
    entryColumn = new int[2 * room];
    entryValue = new double[2 * room];
  }

  /** Adds an equality. A row that spans the horizon takes a period after the last. */
  public int addRow(int period, double rightHandSide) {
    if (rows == rhs.length) {
      rowPeriod = Arrays.copyOf(rowPeriod, 2 * rows);
      rhs = Arrays.copyOf(rhs, 2 * rows);
    }
    rowPeriod[rows] = period;
    rhs[rows] = rightHandSide;
    return rows++;
  }

  /** Adds a column. Its lower bound must be finite. */
  public int addColumn(int period, double lowest, double highest, double price) {
    if (columns == cost.length) {
      columnPeriod = Arrays.copyOf(columnPeriod, 2 * columns);
      lower = Arrays.copyOf(lower, 2 * columns);
      upper = Arrays.copyOf(upper, 2 * columns);
      cost = Arrays.copyOf(cost, 2 * columns);
      Arrays.setAll(ties, level -> Arrays.copyOf(ties[level], 2 * columns));
    }
    columnPeriod[columns] = period;
    lower[columns] = lowest;
    upper[columns] = highest;
    cost[columns] = price;
    return columns++;
  }

  /** Sets one entry of the matrix, once. */
  public void put(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (entries == MOST_ENTRIES) {
      throw new TooLarge();
    }
    if (entries == entryValue.length) {
      entryRow = Arrays.copyOf(entryRow, 2 * entries);
      entryColumn = Arrays.copyOf(entryColumn, 2 * entries);
      entryValue = Arrays.copyOf(entryValue, 2 * entries);
    }
    entryRow[entries] = row;
    entryColumn[entries] = column;
    entryValue[entries++] = value;
  }

  public void addToRhs(int row, double amount) {
    rhs[row] += amount;
  }

  public void addCost(int column, double price) {
    cost[column] += price;
  }

  public void addOffset(double amount) {
    offset += amount;
  }

  public void setTie(int level, int column, double weight) {
    ties[level][column] = weight;
  }

  public void setUpper(int column, double highest) {
    upper[column] = highest;
  }

  public void setLower(int column, double lowest) {
    lower[column] = lowest;
  }

  public double lower(int column) {
    return lower[column];
  }

  public double cost(int column) {
    return cost[column];
  }

  public double rhs(int row) {
    return rhs[row];
  }

  public double offset() {
    return offset;
  }

  public int periodOfColumn(int column) {
    return columnPeriod[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  /** The index that the next row will get. */
  public int rows() {
    return rows;
  }

  /** The index that the next column will get. */
  public int columns() {
    return columns;
  }

  /**
   * Adds a rule, unless a column's upper bound of zero settles it. Its columns belong to one
   * period.
   */
  public void addRule(Rule rule) {
    if (rule.breach(upper) > 0
        || (rule instanceof Rule.AtLeast atLeast
            && atLeast.level() > 0
            && upper[rule.column()] > 0)) {
      rules.add(rule);
    }
    if (rules.size() > MOST_ENTRIES / 2) {
      throw new TooLarge();
    }
  }

  /** Adds cuts that are worked out only if there is a search. */
  public void addHints(Supplier<List<Cut>> cuts) {
    hints.add(cuts);
  }

  public void addPatterns(RunPatterns machine) {
    patterns.add(machine);
  }

  public void replacePatterns(UnaryOperator<RunPatterns> change) {
    patterns.replaceAll(change);
  }

  /** The program, with its rows in the order of their periods. */
  public Program build() {
    int last = 0;
    for (int i = 0; i < rows; i++) {
      last = Math.max(last, rowPeriod[i]);
    }
    int[] nextRow = new int[last + 2];
    for (int i = 0; i < rows; i++) {
      nextRow[rowPeriod[i] + 1]++;
    }
    Vectors.accumulate(nextRow);
    int[] place = new int[rows];
    int[] sortedPeriod = new int[rows];
    double[] sortedRhs = new double[rows];
    for (int i = 0; i < rows; i++) {
      place[i] = nextRow[rowPeriod[i]]++;
      sortedPeriod[place[i]] = rowPeriod[i];
      sortedRhs[place[i]] = rhs[i];
    }

    int[] start = new int[columns + 1];
    for (int k = 0; k < entries; k++) {
      start[entryColumn[k] + 1]++;
    }
    Vectors.accumulate(start);
    int[] next = start.clone();
    int[] row = new int[entries];
    double[] value = new double[entries];
    for (int k = 0; k < entries; k++) {
      int at = next[entryColumn[k]]++;
      row[at] = place[entryRow[k]];
      value[at] = entryValue[k];
    }

    Lp lp =
        new Lp(
            start,
            row,
            value,
            sortedRhs,
            Arrays.copyOf(cost, columns),
            Arrays.copyOf(lower, columns),
            Arrays.copyOf(upper, columns));
    double[][] levels = new double[ties.length][];
    Arrays.setAll(levels, level -> Arrays.copyOf(ties[level], columns));
    List<Supplier<List<Cut>>> sources = List.copyOf(hints);
    return new Program(
        lp,
        levels,
        List.copyOf(rules),
        () -> sources.stream().flatMap(source -> source.get().stream()).toList(),
        List.copyOf(patterns),
        Arrays.copyOf(columnPeriod, columns),
        sortedPeriod,
        place,
        offset);
  }

  /** Names the columns from here on, and returns the first one's index. */
  public int nameColumns(String name) {
    columnNames.put(columns, name);
    return columns;
  }

  /** Names the rows from here on, and returns the first one's index. */
  public int nameRows(String name) {
    rowNames.put(rows, name);
    return rows;
  }

  /** A column's element and meaning, its period and, to be unique, its index. */
  public String columnName(int column) {
    return label(columnNames, column) + "_t" + columnPeriod[column] + "_c" + column;
  }

  /** The same for a row. */
  public String rowName(int row) {
    return label(rowNames, row) + "_t" + rowPeriod[row] + "_r" + row;
  }

  private static String label(NavigableMap<Integer, String> names, int index) {
    char[] name = names.floorEntry(index).getValue().toCharArray();
    for (int i = 0; i < name.length; i++) {
      name[i] = name[i] < 128 && Character.isLetterOrDigit(name[i]) ? name[i] : '_';
    }
    return new String(name);
  }
}
