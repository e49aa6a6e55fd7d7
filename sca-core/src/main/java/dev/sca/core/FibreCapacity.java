package dev.sca.core;

/**
 * The unit of the bottom links' {@link Equipment}, and of the bottom layer's own demands. It is set
 * with {@link Network.Builder#fibreCapacity}, and the default is {@link #TRAFFIC}.
 *
 * @since 1.2.0
 */
public enum FibreCapacity {
  /** The unit of the top layer's volumes. A top link takes its capacity from each of its fibres. */
  TRAFFIC,

  /**
   * Channels, such as wavelengths. A top link takes the {@linkplain CapacityModule#channels
   * channels of its modules} and its {@linkplain Equipment#installedChannels installed channels}
   * from each of its fibres.
   */
  CHANNELS
}
