package pathmeter.protocol.framing;

/**
 * What has come in on a line.
 *
 * @param octets everything, noise included
 * @param frames those that were passed on
 */
public record FrameCounts(
    long octets, long frames, long badFcs, long tooShort, long tooLong, long aborted) {
  public long dropped() {
    return badFcs + tooShort + tooLong + aborted;
  }
}
