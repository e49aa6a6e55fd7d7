package dev.sca.multilayer.internal.availability;

/** What becomes of a flow in one state, from best to worst. */
enum FlowStatus {
  /** It is carried in full. */
  CARRIED,
  /** It has a path, on which there may not be capacity for all that wants it. */
  CONTESTED,
  /** It has no path, or a backup for only a part of its volume. */
  DOWN
}
