package pathmeter.protocol.oam;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.framerelay.Q922;

/** The far end of loopbacks on one link. It counts the requests of each user DLCI. */
public final class OamResponder {
  private static final int DLCIS = Q922.LAST_USER_DLCI + 1;

  private final OamMessage message;
  private final long[] tokens = new long[DLCIS];
  private final long[] sequences = new long[DLCIS];
  private final long[] received = new long[DLCIS];
  private final long[] epochs = new long[DLCIS];
  private long nextEpoch;

  /** {@code firstEpoch} should be random, so that the near end can tell a restart. */
  public OamResponder(OamSettings settings, long firstEpoch) {
    message = new OamMessage(settings);
    nextEpoch = firstEpoch;
  }

  /** Appends the reply if the frame is a request for our domain and destination, and says so. */
  public boolean answer(ByteBuf frame, ByteBuf out) {
    int dlci = Q922.dlci(frame);
    if (!Q922.isUserDlci(dlci) || !message.read(frame) || message.reply() || !message.addressed()) {
      return false;
    }
    count(dlci, message.get(OamField.TOKEN), message.get(OamField.SEQUENCE));
    message.writeReply(out, received[dlci], epochs[dlci]);
    return true;
  }

  private void count(int dlci, long token, long sequence) {
    if (received[dlci] == 0 || tokens[dlci] != token) {
      tokens[dlci] = token;
      epochs[dlci] = nextEpoch++;
      received[dlci] = 1;
    } else if (sequences[dlci] != sequence) {
      received[dlci]++;
    }
    sequences[dlci] = sequence;
  }
}
