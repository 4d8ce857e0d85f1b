package pathmeter.tools.job.link;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.cisco.CiscoRouter;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Login;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.device.driver.polling.PollingDriver;
import pathmeter.device.driver.scpi.ScpiProfile;
import pathmeter.device.driver.scpi.TestSet;
import pathmeter.device.driver.snmp.SnmpAccess;
import pathmeter.device.driver.snmp.SnmpAgent;
import pathmeter.device.driver.tl1.Tl1Node;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.SshSettings;
import pathmeter.protocol.tl1.Tl1Commands;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.link.Link.DriverFactory;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for equipment that watches its paths itself. */
final class EquipmentOptions {
  private static final long INTERVAL_MS = 10_000;
  private static final long MIN_INTERVAL_MS = 100;
  private static final long TEXT_TIMEOUT_MS = 10_000;
  private static final long SNMP_TIMEOUT_MS = 2000;

  @Option(
      names = "--interface",
      paramLabel = "NAME",
      description =
          "For tl1, cisco and snmp: an AID, a controller or interface, or an ifName or ifIndex to"
              + " read. May be repeated (default: all).")
  private List<String> interfaces = new ArrayList<>();

  @Mixin private LoginOptions who = new LoginOptions();

  @Option(
      names = "--tid",
      paramLabel = "NAME",
      description = "For tl1: a node behind the connected one (default: the connected one).")
  private String tid = "";

  @Option(
      names = "--aid-type",
      paramLabel = "TYPE",
      description = "For tl1: what follows RTRV-PM-, such as T1, T3, STS1 or OC3 (default: ALL).")
  private String aidType = "ALL";

  @Mixin private SnmpOptions snmp = new SnmpOptions();
  @Mixin private SshOptions ssh = new SshOptions();

  @Option(
      names = "--scpi-profile",
      paramLabel = "FILE",
      description = "For scpi: the queries that read this test set's results.")
  private @Nullable Path scpiProfile;

  private @Nullable ScpiProfile profile;

  /** Refuses an option that the method would ignore. */
  void check(Via via) {
    boolean logsIn = via == Via.TL1 || via == Via.CISCO || via == Via.SNMP;
    onlyFor(!interfaces.isEmpty() && !logsIn, "--interface", "tl1, cisco or snmp");
    onlyFor(who.hasUser() && !logsIn, "--user", "tl1, cisco or snmp");
    onlyFor(!tid.isEmpty() && via != Via.TL1, "--tid", "tl1");
    onlyFor(!aidType.equals("ALL") && via != Via.TL1, "--aid-type", "tl1");
    onlyFor(scpiProfile != null && via != Via.SCPI, "--scpi-profile", "scpi");
  }

  /** Refuses ssh:// with a method that it cannot carry, and its options with other endpoints. */
  TestAccess checkSsh(TestAccess access, Via via) {
    ssh.check(access.endpoint(), via);
    return access;
  }

  /** The access with its SSH login, if it needs one. */
  TestAccess withSshLogin(TestAccess access, Console console) {
    Endpoint endpoint = access.endpoint();
    if (endpoint.kind() != Endpoint.Kind.SSH) {
      return access;
    }
    SshSettings login = ssh.settings(endpoint, who, console);
    return new TestAccess(access.typed(), endpoint, access.settings().with(login));
  }

  Set<String> secretVariables() {
    return Stream.concat(Stream.of(who.variable(), snmp.variable()), ssh.variables())
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  DriverFactory drivers(LinkOptions link, TestAccess access, List<Integer> dlcis, Console console) {
    Via via = link.via();
    String place = access.endpoint().toString();
    link.refuseRecording();
    requireFit(Words.of(via), access.datagrams());
    onlyFor(
        !dlcis.isEmpty() && (via == Via.TL1 || via == Via.SCPI),
        "--dlci",
        "cisco or snmp, and Frame Relay");
    if (via == Via.SCPI && scpiProfile == null) {
      throw BadOption.of("--via", "scpi needs --scpi-profile, a file with the set's queries");
    }

    PollSettings settings =
        new PollSettings(
            link.intervalMs(defaultIntervalMs()),
            link.timeoutMs(defaultTimeoutMs(via)),
            interfaces.stream().map(String::strip).distinct().toList(),
            dlcis);
    if (settings.intervalMs() < MIN_INTERVAL_MS) {
      throw BadOption.of("--interval", "must be at least 100ms for equipment");
    }
    Supplier<Equipment> equipment =
        switch (via) {
          case TL1 -> {
            Login login = who.login(console, place);
            yield () -> tl1Node(settings, login);
          }
          case CISCO -> {
            Login login = who.login(console, place);
            yield () -> new CiscoRouter(settings, login);
          }
          case SNMP -> {
            SnmpAccess agent = snmp.access(who, console, place);
            yield () -> new SnmpAgent(settings, agent);
          }
          default -> () -> BadOption.blaming(() -> new TestSet(settings, profile()), "--interval");
        };
    // Making one checks the options now. Each driver gets its own, since it keeps the last counts.
    var unused = equipment.get();
    return (line, tap) -> new PollingDriver(line, equipment.get(), settings);
  }

  long defaultIntervalMs() {
    return scpiProfile != null && profile().countsBits() ? TestSet.BIT_POLL_MS : INTERVAL_MS;
  }

  static long defaultTimeoutMs(Via via) {
    return via == Via.SNMP ? SNMP_TIMEOUT_MS : TEXT_TIMEOUT_MS;
  }

  /** Checks all that will go into a command. */
  private Tl1Node tl1Node(PollSettings settings, Login login) {
    settings.interfaces().forEach(aid -> requireTl1Name("--interface", aid));
    if (!tid.isEmpty()) {
      requireTl1Name("--tid", tid);
    }
    if (who.hasUser()) {
      requireTl1Name("--user", login.user());
    }
    if (!Tl1Commands.isModifier(aidType)) {
      throw BadOption.of("--aid-type", "must be letters and digits, such as T1 or OC3");
    }
    if (!Tl1Commands.isPassword(login.password())) {
      throw new BadInputException(
          "a TL1 password must be ASCII, with no semicolon, no backslash and no quote inside it");
    }
    return new Tl1Node(settings, login, tid, aidType);
  }

  private static void requireTl1Name(String option, String value) {
    if (!Tl1Commands.isName(value)) {
      throw BadOption.of(
          option, "may hold only letters, digits and - _ . / & : for tl1, as in FAC-1-1");
    }
  }

  private ScpiProfile profile() {
    if (profile == null) {
      profile =
          BadOption.blaming(
              () -> ScpiProfileFile.read(Objects.requireNonNull(scpiProfile)), "--scpi-profile");
    }
    return profile;
  }

  private static void requireFit(String via, boolean datagrams) {
    if (datagrams != via.equals("snmp")) {
      throw BadOption.of(
          "--via",
          via
              + (datagrams
                  ? " needs a serial port or a connection, not udp://"
                  : " needs udp://HOST:161"));
    }
  }

  private static void onlyFor(boolean misplaced, String option, String vias) {
    if (misplaced) {
      throw BadOption.of(option, "is for --via " + vias);
    }
  }
}
