package pathmeter.tools.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.Responder;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.ResponderHost;
import pathmeter.device.responder.equipment.EquipmentResponder;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Server;
import pathmeter.device.transport.Transports;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.job.link.EndpointOptions;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Plays the far end of a link. */
@Command(
    description = {
      "Be the far end: answer loopbacks, or play a switch or equipment with scripted faults.",
      "It listens on ENDPOINT and nowhere else, until Ctrl-C or the end of --for."
    })
final class RespondCommand extends Subcommand {
  @Parameters(
      paramLabel = "ENDPOINT",
      description =
          "A stamp://, twamp://, echo://, tcp://, tls:// or udp:// address to listen on, where port 0 takes a free one; or eth://INTERFACE, a serial port or rfc2217://HOST:PORT. With --local-port, udp:// is the peer to send to.")
  private String endpoint = "";

  @Option(
      names = "--via",
      paramLabel = "ROLE",
      defaultValue = "auto",
      description =
          "What to play on a line: auto (Frame Relay, with oam and icmp), oam, icmp, loop, lmi, prbs, x25,"
              + " at, tl1, snmp, cisco or scpi (default: ${DEFAULT-VALUE}).")
  private String via = "auto";

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      description = "Stop after this long (default: run until stopped).")
  private @Nullable Duration length;

  @Option(
      names = "--script",
      paramLabel = "FILE",
      description = "Faults to play, one to a line, timed from the start of listening.")
  private @Nullable Path script;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      description =
          "One line of a script, such as 'at 10s for 30s cut' or 'loss 5%% dlci 100'. May be"
              + " repeated.")
  private List<String> faults = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Seed of the faults that strike by chance (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Mixin private EndpointOptions endpointOptions = new EndpointOptions();

  @Option(
      names = "--cert",
      paramLabel = "FILE",
      description = "Certificate chain, in PEM, for listening on tls://.")
  private @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "FILE", description = "Its PKCS #8 private key, in PEM.")
  private @Nullable Path key;

  @Mixin private ReflectorRole reflector = new ReflectorRole();
  @Mixin private FrameRelayRole frameRelay = new FrameRelayRole();
  @Mixin private PatternRole pattern = new PatternRole();
  @Mixin private CallRole calls = new CallRole();

  @Mixin private EquipmentRole equipment = new EquipmentRole();

  /** Each word of --via, and who plays it. */
  private Map<String, Role> roles() {
    Map<String, Role> roles = new LinkedHashMap<>();
    FrameRelayRole.VIAS.forEach(word -> roles.put(word, frameRelay));
    roles.put("prbs", pattern);
    CallRole.VIAS.forEach(word -> roles.put(word, calls));
    EquipmentResponder.VIAS.forEach(word -> roles.put(word, equipment));
    return roles;
  }

  @Override
  int run(Console console) {
    Endpoint place = Endpoint.parse(endpoint);
    reflector.check(
        place,
        spec().commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .toList());
    boolean packets = place.kind().packet();
    String word =
        packets
            ? Words.of(place.kind())
            : Words.choose(List.copyOf(roles().keySet()), Function.identity(), "role", via);
    if (length != null && length.isZero()) {
      throw new BadInputException("--for must be longer than zero");
    }
    try (NettyLoop loop = new NettyLoop()) {
      ResponderContext context = new ResponderContext(loop, script(), seed, console::tell);
      ResponderHost host =
          packets
              ? reflector.host(place, context, loop)
              : onLine(place, word, context, loop, console);
      print(serve(host, word, loop, console), console);
    }
    return ExitCode.PASS;
  }

  private ResponderHost onLine(
      Endpoint place, String word, ResponderContext context, NettyLoop loop, Console console) {
    calls.check(word, place);
    equipment.check(word, place);
    frameRelay.facePeer(endpointOptions.settings(place).localPort() != 0);
    Responder responder =
        Objects.requireNonNull(roles().get(word)).responder(word, context, console);
    if (context.scriptIgnored()) {
      throw new BadInputException("--via " + word + " plays no faults");
    }
    return new ResponderHost(server(place, loop), context, responder);
  }

  private Map<String, Object> serve(
      ResponderHost host, String role, NettyLoop loop, Console console) {
    CompletableFuture<Void> ended = new CompletableFuture<>();
    console.onInterrupt(() -> ended.complete(null));
    Map<String, Object> result = new LinkedHashMap<>();
    String listening = loop.await(host.start(name -> console.tell("listening on " + name)));
    long startMs = loop.nowMs();
    if (length != null) {
      loop.schedule(length.toMillis(), () -> ended.complete(null));
    }
    loop.await(ended);
    result.put("endpoint", listening);
    result.put("via", role);
    result.put("seconds", (loop.nowMs() - startMs) / 1000.0);
    result.putAll(loop.await(host.stop()));
    return result;
  }

  private FaultScript script() {
    FaultScript all =
        script == null
            ? FaultScript.NONE
            : FaultScript.parse(script.toString(), TextInput.readSmall(script));
    for (String fault : faults) {
      all = all.and(FaultScript.parse("--fault '" + fault + "'", fault));
    }
    return all;
  }

  private Server server(Endpoint place, NettyLoop loop) {
    if ((certificate != null || key != null) && place.kind() != Endpoint.Kind.TLS) {
      throw new BadInputException(
          "--cert and --key are for tls://, and " + place + " is not encrypted");
    }
    return Transports.listen(place, endpointOptions.settings(place), certificate, key, loop);
  }

  private void print(Map<String, Object> result, Console console) {
    if (json) {
      Json.write(result, console.out());
    } else {
      result.forEach(
          (name, value) ->
              console
                  .out()
                  .println(
                      Printable.line(String.format("%-20s %s", name.replace('_', ' '), value))));
    }
  }
}
