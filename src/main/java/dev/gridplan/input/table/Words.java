package dev.gridplan.input.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the words of a header mean, in the languages of the meters and inverters that we know. */
public final class Words {
  private static final Pattern CAMEL = Pattern.compile("(?<=[a-z]{2})(?=[A-Z])");
  private static final Pattern MARKS = Pattern.compile("\\p{M}");
  private static final Pattern GAPS =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final String SUN = "pv|solar|sun";
  private static final String STORE = "batt\\w*|bateria|akku|accu|speicher|powerwall";
  private static final String HOME = "consumers?|home|house|loads?";
  private static final Pattern FLOW =
      any("(grid|" + SUN + "|battery|genset|generator) to (grid|battery|" + HOME + ")");

  private static final Pattern END =
      any(
          "end|ende|ending|bis|till?|tot|tom|until|to|fin|fim|fine|hasta|slutt?|eind\\w*|einde|loppu\\w*");
  private static final Pattern START =
      any("start\\w*|begin\\w*|from|von|van|fra|fran|debut|inicio|inizio|desde|alku\\w*");
  private static final Pattern TIME =
      any(
          "\\w*(date|datum|time|zeit|tijd|stamp)\\w*|data|fecha|giorno|dato|day|tag|tid|uhrzeit|heure|hora|ora|hour|from|von|start|end");
  private static final Pattern LOGGED =
      any("revis\\w*|regist\\w*|created|modified|extract\\w*|published");
  private static final Pattern SLOT =
      any(
          "hours?|hr|he|hora|ora|heure|stunde|uur|time|timme|godzina|period\\w*|interval\\w*|slot|quarto|hh");
  private static final Pattern READING =
      any("readings?|\\w*stand|standen|index|cumul\\w*|counter|lifetime|total|today|daily");
  private static final Pattern REGISTER =
      any(
          "\\d|[tl] \\d|day|night|dag|nacht|tag|peak|piek|dal|shoulder|low|high|laag|hoog|normaa?l|hp|hc|ht|nt|phase|tariff?|controlled|general|creuses|pleines|punta|llano|valle|vazio|ponta|cheias");

  private record Rule(Meaning meaning, Pattern words) {}

  /**
   * The first that matches counts, so "self consumption" and "teruglevering" come before
   * "consumption" and "levering".
   */
  private static final List<Rule> RULES =
      List.of(
          rule(
              Meaning.IDENTIFIER,
              "id|ean|cups|mprn|mpan|esiid|nmi|prm|pod|cpe|serial|account|identifi\\w*|\\w*(nummer|number|code)|nr|meter no|za?e?hlpunkt|^(meter|contador|index|year|month|day|hour|minute|weekday)$|duration|^interval( length| minutes)?$|status|quality|flags?"),
          rule(
              Meaning.PRICE,
              "\\w*(prices?|preise?|prijs|prijzen|pris|priser|hinta)|prix|precio|prezzo|preco|cena|lmp|spot|unit rate"),
          rule(
              Meaning.OTHER,
              "gas\\w*|water|cost\\w*|kosten|compensation|standing|\\w*temp\\w*|max\\w*|min|minimum|limit\\w*|begrenzung|volt\\w*|frequency|reactiv\\w*|reativ\\w*|blind\\w*|apparent|soc|remaining|co 2|carbon|forecast|device|self ?(consum|use|suffic)\\w*|direc?k?t\\w*|eigen\\w*|auto ?(consum|consom)\\w*|calculated (?!total)\\w+|charger|wallbox|wattpilot|ev|heat ?pump"),
          rule(
              Meaning.DISCHARGE,
              "\\w*(discharg|entlad|ontla|descarg|decharg)\\w*|(from|aus|uit) ("
                  + STORE
                  + ")|("
                  + STORE
                  + ") out"),
          rule(
              Meaning.CHARGE,
              "charg(ed|ing)|\\w*ladung|geladen|(to|in) ("
                  + STORE
                  + ")|("
                  + STORE
                  + ") (in|charge)|stored"),
          rule(Meaning.BATTERY, STORE),
          rule(
              Meaning.EXPORT,
              "export\\w*|esporta\\w*|return\\w*|terug\\w*|inje[ck]\\w*|\\w*(einspeis|eingespeist|ruckliefer)\\w*|feed ?in|fed|surplus\\w*|exceden\\w*|vertid\\w*|immess\\w*|received|sold|sell|to (the )?grid|grid out|inmat\\w*|oddan\\w*|[12] 2 (8|29)|^2 (8|29)|^as"),
          rule(
              Meaning.IMPORT,
              "import\\w*|afname|levering|geleverd|delivered|\\w*(bezug|bezogen)|purchas\\w*|bought|buy|from (the )?grid|grid (in|consum\\w*|usage|use)|soutir\\w*|prelev\\w*|prelievo|uttag|pobran\\w*|[12] 1 (8|29)|^1 (8|29)|^ae"),
          rule(
              Meaning.SOLAR,
              SUN
                  + "|\\w*(produ[ck][tsc]|produz|erzeug|ertrag|opwek)\\w*|produ[cç]\\w*|genera(?!l|tor)\\w*|yield|photovolt\\w*|zonne\\w*|tuotanto"),
          rule(Meaning.LOAD, HOME + "|household|haus\\w*|huis\\w*|last"),
          rule(Meaning.NET, "net|netto|grid|netz|mains"),
          rule(
              Meaning.CONSUMPTION,
              "\\w*(consum|consom|verbrauch|verbruik|forbru[kg]|kulutus)\\w*|usage|used?|electricity|elektriciteit|active energy|controlled|zuzycie"));

  private Words() {}

  private static Rule rule(Meaning meaning, String words) {
    return new Rule(meaning, any(words));
  }

  private static Pattern any(String words) {
    return Pattern.compile("\\b(?:" + words + ")\\b");
  }

  /**
   * In lower case, without accents, and with one space between words. Only the start of a long text
   * counts.
   */
  public static String plain(String text) {
    String split = CAMEL.matcher(text.substring(0, Math.min(text.length(), 200))).replaceAll(" ");
    return GAPS.matcher(
            MARKS
                .matcher(Normalizer.normalize(split, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT))
        .replaceAll(" ")
        .strip();
  }

  /** A flow such as "PV to grid" has two meanings. */
  public static Set<Meaning> meanings(String header) {
    String words =
        plain(header).replace("controlled load", "controlled").replace("load profile", "");
    String unit = UnitWords.in(header);
    if (UnitWords.isPrice(unit)) {
      return Set.of(Meaning.PRICE);
    }
    if (UnitWords.isForeign(unit)) {
      return Set.of(Meaning.OTHER);
    }
    Matcher flow = FLOW.matcher(words);
    if (flow.find() && !words.startsWith("calculated")) {
      Meaning source =
          switch (flow.group(1)) {
            case "grid" -> Meaning.IMPORT;
            case "battery" -> Meaning.DISCHARGE;
            case "genset", "generator" -> Meaning.OTHER;
            default -> Meaning.SOLAR;
          };
      return Set.of(
          source,
          Map.of("grid", Meaning.EXPORT, "battery", Meaning.CHARGE)
              .getOrDefault(flow.group(2), Meaning.LOAD));
    }
    return Set.of(
        RULES.stream()
            .filter(
                rule ->
                    rule.words.matcher(words).find()
                        && (rule.meaning != Meaning.IDENTIFIER || unit.isEmpty()))
            .map(Rule::meaning)
            .findFirst()
            .orElse(Meaning.UNKNOWN));
  }

  static boolean marksEnd(String header) {
    return has(END, header) && !marksStart(header);
  }

  static boolean marksStart(String header) {
    return has(START, header);
  }

  public static boolean namesTime(String header) {
    return has(TIME, header);
  }

  /** Whether a date is that of the bookkeeping rather than of the use. */
  static boolean isLogged(String header) {
    return has(LOGGED, header);
  }

  static boolean numbersIntervals(String header) {
    return has(SLOT, header);
  }

  static boolean namesReading(String header) {
    return has(READING, header);
  }

  /** Whether it names one of several registers, such as the night's or a phase's. */
  public static boolean namesRegister(String header) {
    return has(REGISTER, header);
  }

  private static boolean has(Pattern words, String header) {
    return words.matcher(plain(header)).find();
  }
}
