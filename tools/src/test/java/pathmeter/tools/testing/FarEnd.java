package pathmeter.tools.testing;

import java.util.stream.Stream;

/** {@code pathmeter respond} on a free loopback port, within this JVM. */
public final class FarEnd implements AutoCloseable {
  private final Pathmeter respond;
  private final String endpoint;

  public FarEnd(Object... options) throws InterruptedException {
    respond =
        Pathmeter.start(
            Stream.concat(Stream.of("respond", "tcp://127.0.0.1:0"), Stream.of(options)).toArray());
    endpoint = respond.awaitListening();
  }

  public String endpoint() {
    return endpoint;
  }

  @Override
  public void close() {
    respond.close();
  }
}
