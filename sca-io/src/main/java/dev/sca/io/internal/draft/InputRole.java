package dev.sca.io.internal.draft;

/** What a file was given for. */
public enum InputRole {
  NETWORK,
  TOP_LAYER,
  TRAFFIC,
  /** The traffic of one period. Once it is known which, it is read as {@link #TRAFFIC}. */
  PERIOD
}
