package org.twinline.gis.rules;

/** What a rule does to the cost of a cell. */
public enum Action {
  SET,
  MULTIPLY,
  ADD,
  /** Makes it a barrier, whatever follows. */
  BLOCK
}
