package pathmeter.tools.run.accept;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.SerialPorts;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.terminal.Prompt;

/** Asks which link to test, with a list of this machine's ports and the endpoints used before. */
final class EndpointQuestion {
  private EndpointQuestion() {}

  /** {@code check} refuses an endpoint that does not go with the other options. */
  static String ask(
      Prompt prompt, List<SerialPorts.Port> ports, List<String> recent, Consumer<String> check) {
    Map<String, String> remarks = new LinkedHashMap<>();
    List<String> others = new ArrayList<>(recent);
    for (SerialPorts.Port port : ports) {
      String about = Objects.requireNonNullElse(port.description(), "serial port");
      // A stable name still leads to the adapter after it has been plugged in again.
      String name = port.stableNames().isEmpty() ? port.path() : port.stableNames().get(0);
      remarks.put(
          name,
          (name.equals(port.path()) ? "" : port.path() + ", ")
              + about
              + (port.problem() == null ? "" : ": " + port.problem()));
      others.remove(port.path());
    }
    others.forEach(endpoint -> remarks.putIfAbsent(endpoint, "used before"));
    List<String> choices = List.copyOf(remarks.keySet());
    prompt.tell(
        "Which link? Type its far end, such as 192.0.2.1 or stamp://HOST, or a serial port.");
    for (int i = 0; i < choices.size(); i++) {
      prompt.tell("  %d  %s (%s)".formatted(i + 1, choices.get(i), remarks.get(choices.get(i))));
    }
    return prompt.ask(
        choices.isEmpty() ? "Host or port" : "Host, port or number",
        "",
        answer -> {
          String endpoint = chosen(answer, choices);
          check.accept(endpoint);
          return endpoint;
        });
  }

  private static String chosen(String answer, List<String> choices) {
    if (answer.matches("\\d{1,4}")) {
      int number = Integer.parseInt(answer);
      if (number < 1 || number > choices.size()) {
        throw new BadInputException("there is no number " + number + " to choose");
      }
      return choices.get(number - 1);
    }
    Endpoint endpoint = Endpoint.parse(answer);
    if (endpoint.kind() != Endpoint.Kind.SERIAL
        || answer.matches("(?i)(\\\\\\\\\\.\\\\)?COM\\d+")) {
      return endpoint.toString();
    }
    // A port with a full path may be plugged in later. A bare word would be waited for in vain.
    java.io.File port = new java.io.File(answer);
    if (!port.isAbsolute() && !port.exists()) {
      throw new BadInputException(
          "there is no port '%s'. If it is a host's name, write ping://%s"
              .formatted(answer, answer));
    }
    return port.getAbsolutePath();
  }
}
