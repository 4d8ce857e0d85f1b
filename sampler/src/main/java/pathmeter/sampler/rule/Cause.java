package pathmeter.sampler.rule;

/** Why time has the state it has. */
public enum Cause {
  NONE(State.AVAILABLE, "available"),
  NO_REPLY(State.UNAVAILABLE, "no reply"),
  FRAME_LOSS(State.UNAVAILABLE, "frame loss over the threshold"),
  RESIDUAL_ERRORS(State.UNAVAILABLE, "residual errors over C3"),
  EXTRA_FRAMES(State.UNAVAILABLE, "extra frames over C4"),
  INACTIVE(State.UNAVAILABLE, "reported inactive"),
  DELETED(State.UNAVAILABLE, "dropped from the full status"),
  LMI_DOWN(State.UNAVAILABLE, "LMI down"),
  SEVERELY_ERRORED(State.UNAVAILABLE, "severely errored seconds"),
  CONNECTION_LOST(State.UNAVAILABLE, "connection lost"),
  NO_DATA(State.UNMEASURED, "no data"),
  NOT_YET_ANSWERED(State.UNMEASURED, "no answer yet"),
  ATTACHING(State.UNMEASURED, "waiting for the circuit to turn active"),
  STALLED(State.UNMEASURED, "test set late or asleep"),
  ACCESS_LOST(State.UNMEASURED, "test access lost"),
  NOT_RUNNING(State.UNMEASURED, "pathmeter not running"),
  DAMAGED(State.UNMEASURED, "journal damaged or not stored");

  private final State state;
  private final String phrase;

  Cause(State state, String phrase) {
    this.state = state;
    this.phrase = phrase;
  }

  /** The state that the cause brings about, unless the time is excluded. */
  public State state() {
    return state;
  }

  public String phrase() {
    return phrase;
  }
}
