package pathmeter.tools.job;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import pathmeter.sampler.units.Words;

/** Finds the option that a user means by a name that it does not have. Names have no dashes. */
final class OptionNames {
  /**
   * Words that people try, and the options that do what they want, the best first. A word with none
   * is only spelled like an option.
   */
  private static final String MEANINGS =
      """
      time length runtime run-time test-time test-duration hours minutes seconds days deadline t w for > for over test-length
      count c n > samples for
      until end stop end-time to > for to
      since begin start start-time from > start from
      host hostname target ip address server dest destination peer url port device serial tty link endpoint > endpoint
      sla slo availability uptime goal > objective
      report out output-file outfile save html pdf o > output
      dir folder directory out-dir output-dir > out
      config conf configuration job-file > job
      loss packet-loss frame-loss loss-limit > max-loss
      latency delay rtt max-latency max-rtt > max-delay
      jitter pdv ipdv > max-jitter
      mtu bytes packet-size payload frame-size size s > size frame-size
      tos qos cos class > dscp
      baudrate baud-rate > baud
      bandwidth > cir
      frequency every i > interval
      wait > timeout
      tz timezone time-zone utc local-time > zone
      remote-ip > peer-ip
      src bind source-ip > source
      vid vlan-id > vlan
      username login > user
      password pass community > password-file
      method mode protocol > via
      verbose v > details
      technician tester engineer > operator
      client company > customer
      location > site
      comment remark description > note
      circuit > circuit-id name
      maintenance > exclude
      web serve dashboard > http
      file limit limits threshold rate speed log site rule role line page date >
      """;

  private OptionNames() {}

  /** The name under which an option is parsed and stored. */
  static String stored(String name) {
    return name.equals("duration") ? "for" : name;
  }

  /** The valid name that is close in meaning, or else the one that was mistyped. */
  static Optional<String> meant(String typed, Collection<String> valid) {
    String name = stored(typed.toLowerCase(Locale.ROOT).replace('_', '-'));
    if (valid.contains(name)) {
      return Optional.of(name);
    }
    for (String line : MEANINGS.lines().toList()) {
      String[] sides = line.split(">", -1);
      if (List.of(sides[0].split(" ", -1)).contains(name)) {
        return Stream.of(sides[1].split(" ", -1)).filter(valid::contains).findFirst();
      }
    }
    // One other letter makes another word of a short one, as with --cir and --eir.
    return Words.nearest(name, valid)
        .filter(
            word -> name.length() > 4 || word.length() > name.length() || sameLetters(name, word));
  }

  private static boolean sameLetters(String name, String word) {
    return name.chars().allMatch(letter -> word.indexOf(letter) >= 0);
  }
}
