package dev.gridplan.network;

/** What a network's program minimises. The physics are the same for all three. */
public enum Goal {
  /** The problem's own costs. */
  CHEAPEST,
  /** How far hard needs must give for a plan to exist. */
  ELASTIC,
  /** Stand-in prices under which a site behaves as a plain self-consumption inverter would. */
  PLAIN
}
