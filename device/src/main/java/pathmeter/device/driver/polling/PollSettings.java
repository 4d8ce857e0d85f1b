package pathmeter.device.driver.polling;

import java.util.List;

/**
 * What is polled, and how often.
 *
 * @param timeoutMs how long the equipment may stay silent when asked
 * @param interfaces those that the user named; none stands for all
 * @param dlcis likewise
 */
public record PollSettings(
    long intervalMs, long timeoutMs, List<String> interfaces, List<Integer> dlcis) {
  public boolean wantsDlci(int dlci) {
    return dlcis.isEmpty() || dlcis.contains(dlci);
  }
}
