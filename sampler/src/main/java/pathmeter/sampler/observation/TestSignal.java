package pathmeter.sampler.observation;

import org.jspecify.annotations.Nullable;

/**
 * What is sent to test a circuit. Each part is null where it does not apply or was not recorded.
 *
 * @param probeOctets the length of an IP packet, of an Ethernet frame's payload, or of a Frame
 *     Relay frame without its flags and FCS
 * @param pattern the name of a bit error test's pattern, such as {@code prbs11}
 * @param patternRate the bits of pattern that are sent each second
 */
public record TestSignal(
    @Nullable Integer probeOctets,
    @Nullable Integer dscp,
    @Nullable String pattern,
    @Nullable Long patternRate) {
  public static final TestSignal UNKNOWN = new TestSignal(null, null, null, null);
}
