package dev.gridplan.problem;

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
}
