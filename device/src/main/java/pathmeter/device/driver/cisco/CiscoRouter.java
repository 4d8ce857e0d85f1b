package pathmeter.device.driver.cisco;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.Login;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.sampler.units.BadInputException;

/** A router's console or telnet line. */
public final class CiscoRouter implements Equipment {
  static final String SHOW_PVCS = "show frame-relay pvc";
  private static final String SHOW_CONTROLLERS = "show controllers ";
  private static final Pattern INTERFACE =
      Pattern.compile("(?i)([te][13]|serial|mfr|pos|hssi) ?(\\d{1,3}(?:[/:.]\\d{1,10}){0,6})");

  private final PollSettings settings;
  private final Login login;
  private final Set<String> commands = new LinkedHashSet<>();

  public CiscoRouter(PollSettings settings, Login login) {
    this.settings = settings;
    this.login = login;
    for (String name : settings.interfaces()) {
      Matcher parts = INTERFACE.matcher(name);
      if (!parts.matches()) {
        throw new BadInputException(
            "--interface must be one controller or interface for cisco, such as 'T1 0/1/0' or"
                + " Serial0/0/0");
      }
      String type = parts.group(1).toLowerCase(Locale.ROOT);
      if (type.length() == 2 || (type.equals("serial") && settings.dlcis().isEmpty())) {
        commands.add(SHOW_CONTROLLERS + type + " " + parts.group(2));
      }
      if (type.length() > 2) {
        commands.add(SHOW_PVCS);
      }
    }
    if (settings.interfaces().isEmpty() && settings.dlcis().isEmpty()) {
      List.of("t1", "e1", "t3").forEach(type -> commands.add(SHOW_CONTROLLERS + type));
    }
    if (settings.interfaces().isEmpty() || !settings.dlcis().isEmpty()) {
      commands.add(SHOW_PVCS);
    }
  }

  @Override
  public String via() {
    return "cisco";
  }

  @Override
  public Dialogue connected(Exchange exchange) {
    return new CiscoPoll(new ExecSession(exchange, login), commands, settings, exchange);
  }

  @Override
  public String whyNothing() {
    return "shows no T1, E1 or T3 port with counters and no PVC under LMI. Check --interface and"
        + " --dlci, and that this user may run 'show controllers'";
  }
}
