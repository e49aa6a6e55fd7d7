package dev.sca.io.internal.draft;

/** The role in which a file was given to the reader, such as the whole network or the demands. */
public enum InputRole {
  NETWORK,
  TOP_LAYER,
  TRAFFIC,
  /** The traffic of one period. Once it is known which, it is read as {@link #TRAFFIC}. */
  PERIOD
}
