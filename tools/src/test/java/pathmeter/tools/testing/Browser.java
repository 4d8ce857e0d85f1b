package pathmeter.tools.testing;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import pathmeter.device.testing.Prerequisites;

/** Headless Chromium with one tab, driven over its DevTools protocol. Share one per test class. */
public final class Browser implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 180;

  private final Process process;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private WebSocket socket;
  private String session;
  private int lastId;

  private Browser(Process process) {
    this.process = process;
  }

  /** Starts it with its profile in an empty folder. Without Chromium, the test is skipped. */
  public static Browser start(Path folder) throws Exception {
    List<String> line = new ArrayList<>();
    line.add(Prerequisites.program("chromium").toString());
    line.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--hide-scrollbars",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
            "--remote-debugging-port=0",
            "--user-data-dir=" + folder));
    if (System.getProperty("user.name").equals("root")) {
      line.add("--no-sandbox");
    }
    line.add("about:blank");
    Files.createDirectories(folder);
    Browser browser =
        new Browser(
            new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("chromium.log").toFile())
                .start());
    try {
      browser.connect(folder);
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
    return browser;
  }

  /** Loads a page and waits until it is complete. */
  public void open(URI page) throws Exception {
    evaluate("window.left = true");
    Map<?, ?> result = call("Page.navigate", Map.of("url", page.toString()));
    if (result.containsKey("errorText")) {
      throw new AssertionError("cannot open " + page + ": " + result.get("errorText"));
    }
    await("!window.left && document.readyState === 'complete'");
  }

  /** Sets the window's width in CSS pixels; under 600 it acts as a phone. */
  public void width(int pixels) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", pixels < 600));
  }

  /** Switches between the styles for print and for the screen. */
  public void printing(boolean print) throws Exception {
    call("Emulation.setEmulatedMedia", Map.of("media", print ? "print" : ""));
  }

  /** The value of a JavaScript expression. */
  public Object evaluate(String expression) throws Exception {
    Map<?, ?> reply =
        call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true));
    if (reply.containsKey("exceptionDetails")) {
      throw new AssertionError(expression + " threw " + reply.get("exceptionDetails"));
    }
    return ((Map<?, ?>) reply.get("result")).get("value");
  }

  public double number(String expression) throws Exception {
    return ((Number) evaluate(expression)).doubleValue();
  }

  /** Waits until a JavaScript expression is true, also across reloads. */
  public void await(String condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    Map<String, ?> question = Map.of("expression", "!!(" + condition + ")");
    while (!(send("Runtime.evaluate", question).get("result") instanceof Map<?, ?> reply
        && reply.get("result") instanceof Map<?, ?> result
        && Boolean.TRUE.equals(result.get("value")))) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("never true: " + condition);
      }
      Thread.sleep(50);
    }
  }

  /** The text that each element of a CSS selector shows, with white space collapsed. */
  public List<String> texts(String selector) throws Exception {
    Object texts =
        evaluate(
            "[...document.querySelectorAll(%s)].map(e => (e.innerText ?? e.textContent).replace(/\\s+/g, ' ').trim())"
                .formatted(JSON.std.asString(selector)));
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  /** The text of all the elements of a CSS selector, joined. */
  public String text(String selector) throws Exception {
    return String.join(" ", texts(selector));
  }

  /** The whole page as PNG. */
  public byte[] screenshot() throws Exception {
    return data(call("Page.captureScreenshot", Map.of("captureBeyondViewport", true)));
  }

  /** The page printed to PDF, without backgrounds as a print dialogue has it by default. */
  public byte[] pdf(double widthInches, double heightInches) throws Exception {
    return data(
        call("Page.printToPDF", Map.of("paperWidth", widthInches, "paperHeight", heightInches)));
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    // Asked to end, it removes the files that it keeps outside its profile.
    if (socket != null) {
      var unused = socket.sendText("{\"id\":0,\"method\":\"Browser.close\"}", true);
      process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    }
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private void connect(Path folder) throws Exception {
    Path announced = folder.resolve("DevToolsActivePort");
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!Files.exists(announced) || Files.readAllLines(announced).size() < 2) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new AssertionError(
            "Chromium did not start: " + Files.readString(folder.resolve("chromium.log")));
      }
      Thread.sleep(50);
    }
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(announced)));
    socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, new Inbox()).join();
    Object tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    session =
        (String)
            call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId");
  }

  private Map<?, ?> call(String method, Map<String, ?> parameters) throws Exception {
    Map<String, Object> reply = send(method, parameters);
    if (reply.get("result") instanceof Map<?, ?> result) {
      return result;
    }
    throw new AssertionError(method + " failed: " + reply);
  }

  private Map<String, Object> send(String method, Map<String, ?> parameters)
      throws IOException, InterruptedException {
    Integer id = ++lastId;
    Map<String, ?> request =
        session == null
            ? Map.of("id", id, "method", method, "params", parameters)
            : Map.of("id", id, "method", method, "params", parameters, "sessionId", session);
    socket.sendText(JSON.std.asString(request), true).join();
    while (true) {
      String message = messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (message == null) {
        throw new AssertionError("Chromium did not answer " + method);
      }
      Map<String, Object> reply = JSON.std.mapFrom(message);
      if (id.equals(reply.get("id"))) {
        return reply;
      }
    }
  }

  private static byte[] data(Map<?, ?> result) {
    return Base64.getDecoder().decode((String) result.get("data"));
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
      message.append(piece);
      if (last) {
        messages.add(message.toString());
        message.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
