package pathmeter.sampler.rule;

/** A period's length in each of the four kinds of time. */
public record Totals(long availableMs, long unavailableMs, long unmeasuredMs, long excludedMs) {
  public static final Totals ZERO = new Totals(0, 0, 0, 0);

  public long measuredMs() {
    return availableMs + unavailableMs;
  }

  public long totalMs() {
    return measuredMs() + unmeasuredMs + excludedMs;
  }

  public long ms(State state) {
    return switch (state) {
      case AVAILABLE -> availableMs;
      case UNAVAILABLE -> unavailableMs;
      case UNMEASURED -> unmeasuredMs;
      case EXCLUDED -> excludedMs;
    };
  }

  public Totals plus(State state, long ms) {
    return new Totals(
        availableMs + (state == State.AVAILABLE ? ms : 0),
        unavailableMs + (state == State.UNAVAILABLE ? ms : 0),
        unmeasuredMs + (state == State.UNMEASURED ? ms : 0),
        excludedMs + (state == State.EXCLUDED ? ms : 0));
  }
}
