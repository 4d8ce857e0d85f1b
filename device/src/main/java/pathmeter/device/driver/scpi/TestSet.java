package pathmeter.device.driver.scpi;

import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.polling.PollSettings;
import pathmeter.sampler.units.BadInputException;

/** A test set that answers the queries of a profile. */
public final class TestSet implements Equipment {
  public static final long BIT_POLL_MS = 1000;

  private final ScpiProfile profile;
  private final ErrorSeconds seconds;

  public TestSet(PollSettings settings, ScpiProfile profile) {
    if (profile.countsBits() && settings.intervalMs() != BIT_POLL_MS) {
      throw new BadInputException("--interval must be 1s with a profile that counts bit errors");
    }
    this.profile = profile;
    seconds = new ErrorSeconds(profile.bitRate());
  }

  @Override
  public String via() {
    return "scpi";
  }

  @Override
  public Dialogue connected(Exchange exchange) {
    return new ScpiPoll(profile, seconds, exchange);
  }

  @Override
  public String whyNothing() {
    return "has no result yet. Start the test on the set, and check the profile's queries";
  }
}
