package dev.gridplan.solver.core;

/** Why a solve stopped without an answer. */
public enum StopReason {
  TIME_LIMIT,
  TOO_DENSE,
  NOT_CERTIFIED
}
