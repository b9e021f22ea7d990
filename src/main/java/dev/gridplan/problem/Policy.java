package dev.gridplan.problem;

import dev.gridplan.time.Series;
import java.util.Set;

/**
 * A price or a ban on power by origin and destination. An empty set means any.
 *
 * @param path where the policy stands in the request, as a JSON Pointer
 */
public record Policy(
    String name, Set<String> from, Set<String> to, Series price, boolean forbid, String path) {
  public Policy {
    from = Set.copyOf(from);
    to = Set.copyOf(to);
  }

  /** The same policy with another price and other destinations. */
  public Policy at(Series otherPrice, Set<String> destinations) {
    return new Policy(name, from, destinations, otherPrice, forbid, path);
  }
}
