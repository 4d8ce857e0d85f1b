package pathmeter.device.responder;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Server;
import pathmeter.device.transport.Transport;

/** Runs a far end on a server. Its methods may be called from any thread. */
public final class ResponderHost {
  private final Server server;
  private final ResponderContext context;
  private final Responder responder;

  public ResponderHost(Server server, ResponderContext context, Responder responder) {
    this.server = server;
    this.context = context;
    this.responder = responder;
  }

  /**
   * Starts listening, and then the script. Gives the endpoint with its real port, or fails with a
   * {@link DeviceException}. {@code announce} gets the endpoint before any fault is noticed.
   */
  public CompletableFuture<String> start(Consumer<String> announce) {
    CompletableFuture<String> listening = new CompletableFuture<>();
    Server.Listener host =
        new Server.Listener() {
          @Override
          public void listening(String endpoint) {
            announce.accept(endpoint);
            context.startScript();
            listening.complete(endpoint);
          }

          @Override
          public void accepted(Transport line) {
            responder.serve(line);
          }

          @Override
          public void failed(DeviceException cause) {
            listening.completeExceptionally(cause);
          }

          @Override
          public void notice(String sentence) {
            context.notice(sentence);
          }
        };
    context.loop().execute(() -> server.start(host));
    return listening;
  }

  /** Closes every line, and gives the far end's summary. */
  public CompletableFuture<Map<String, Object>> stop() {
    CompletableFuture<Map<String, Object>> summary = new CompletableFuture<>();
    Runnable finish =
        () -> {
          responder.close();
          summary.complete(responder.summary());
        };
    context.loop().execute(() -> server.close(finish));
    return summary;
  }
}
