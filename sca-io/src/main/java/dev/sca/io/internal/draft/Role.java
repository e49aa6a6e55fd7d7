package dev.sca.io.internal.draft;

/** What a file was given for. */
public enum Role {
  NETWORK,
  TOP_LAYER,
  TRAFFIC
}
