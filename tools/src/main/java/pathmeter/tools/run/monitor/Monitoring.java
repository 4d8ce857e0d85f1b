package pathmeter.tools.run.monitor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.journal.Recorder;
import pathmeter.tools.journal.Replay;
import pathmeter.tools.journal.RunEvents;

/** A continuous run from its start or resume to its end. It is used on the loop only. */
public final class Monitoring {
  /** The end is checked this often, because timers stand still while the machine sleeps. */
  private static final long END_CHECK_MS = 1000;

  /** One link. Its name, if it has one, goes before those of its circuits. */
  public record Link(@Nullable String name, Driver driver, Judge judge) {}

  /** Hears what the user should know. */
  public interface Listener {
    /** The first link has opened, or the run has resumed. */
    void measuring();

    void notice(String sentence);

    void changed(CircuitState state);
  }

  private final Loop loop;
  private final Journal journal;
  private final List<Link> links;
  private final @Nullable Long lengthMs;
  private final Replay past;
  private final Listener listener;
  private final CompletableFuture<Void> done = new CompletableFuture<>();
  private final List<Driver> running = new ArrayList<>();
  private @Nullable Recorder recorder;
  private @Nullable DeviceException failure;
  private @Nullable Long beganMs;
  private long endMs = Long.MAX_VALUE;
  private long wallOffsetMs;
  private long awakeSinceMs;
  private boolean stopping;
  private boolean finished;
  private boolean endsWhenLockedOut;
  private boolean keepsGoing;
  private boolean anyOpened;
  private final Set<Integer> refusedLinks = new HashSet<>();

  /** {@code past} has told the links' judges all that the journal holds, which may be nothing. */
  public Monitoring(
      Loop loop,
      Journal journal,
      List<Link> links,
      @Nullable Long lengthMs,
      Replay past,
      Listener listener) {
    this.loop = loop;
    this.journal = journal;
    this.links = links;
    this.lengthMs = lengthMs;
    this.past = past;
    this.listener = listener;
  }

  public void start(long offsetMs) {
    clockStepped(loop.nowMs(), offsetMs);
    Long earlierMs = past.events().beganMs();
    if (earlierMs != null) {
      resume(earlierMs);
    }
    for (int i = 0; i < links.size() && !stopping; i++) {
      links.get(i).judge().onChange(this::changed);
      running.add(links.get(i).driver());
      links.get(i).driver().start(new Context(i, links.get(i), earlierMs != null));
    }
  }

  /** Ends the run for now. It can be resumed, unless its time is up. */
  public void stop() {
    if (stopping) {
      return;
    }
    stopping = true;
    finished = loop.nowMs() >= endMs;
    endMs = nowMs();
    if (recorder != null) {
      recorder.endAt(endMs);
    }
    CompletableFuture<?>[] stopped =
        running.stream().map(this::stopDriver).toArray(CompletableFuture<?>[]::new);
    var unused = CompletableFuture.allOf(stopped).thenRun(() -> loop.execute(this::finish));
  }

  /** Completes when all is recorded. It fails if a new run's link would not open. */
  public CompletableFuture<Void> done() {
    return done;
  }

  public void clockStepped(long atMs, long offsetMs) {
    wallOffsetMs = offsetMs;
    awakeSinceMs = atMs;
    links.forEach(link -> link.judge().clockStepped(atMs, offsetMs));
    if (recorder != null) {
      recorder.clockStepped(offsetMs);
    }
  }

  /** What a link's driver has found out. */
  public Findings findings(int linkIndex) {
    return links.get(linkIndex).driver().findings();
  }

  /** When measuring first began; null until a link has opened. */
  public @Nullable Long beganMs() {
    return beganMs;
  }

  /** The run's time, which stops at its end. */
  public long nowMs() {
    return Math.min(loop.nowMs(), endMs);
  }

  /** Whether a link of a new run would not open, which ends the run. */
  public boolean failedToStart() {
    return failure != null;
  }

  /** Has the run stop once it is {@link #lockedOut}, where nobody watches for the notice. */
  public void endWhenLockedOut() {
    endsWhenLockedOut = true;
  }

  /** Has a new run wait for links that will not open. It then begins at the first such failure. */
  public void keepGoing() {
    keepsGoing = true;
  }

  /** Hands all that has been observed to the journal. */
  public void storeAll() {
    if (recorder != null && !stopping) {
      recorder.storeAll(nowMs());
    }
  }

  /** Whether every link's login has been refused, so that nothing more can be measured. */
  public boolean lockedOut() {
    return refusedLinks.size() == links.size();
  }

  public boolean stopping() {
    return stopping;
  }

  /** Whether the run has lasted its whole length. */
  public boolean finished() {
    return finished;
  }

  private void resume(long earlierMs) {
    anyOpened = true;
    begin(earlierMs);
    long nowMs = nowMs();
    RunEvents.resume(journal, nowMs);
    links.forEach(link -> link.judge().gapUntil(nowMs, Cause.NOT_RUNNING));
    watchForEnd();
  }

  private void beginUnlessBegun() {
    if (beganMs == null) {
      long atMs = nowMs();
      RunEvents.begin(journal, atMs);
      begin(atMs);
      watchForEnd();
    }
  }

  private void begin(long atMs) {
    beganMs = atMs;
    endMs = lengthMs == null ? endMs : Math.min(endMs, atMs + lengthMs);
    links.forEach(link -> link.judge().begin(atMs));
    recorder = new Recorder(loop, journal, atMs, wallOffsetMs, past.declarations());
    recorder.endAt(endMs);
    listener.measuring();
  }

  private void watchForEnd() {
    long leftMs = endMs - loop.nowMs();
    if (leftMs <= 0) {
      stop();
    } else if (lengthMs != null && !stopping) {
      loop.schedule(Math.min(leftMs, END_CHECK_MS), this::watchForEnd);
    }
  }

  private CompletableFuture<Void> stopDriver(Driver driver) {
    CompletableFuture<Void> stopped = new CompletableFuture<>();
    driver.stop(endMs, () -> stopped.complete(null));
    return stopped;
  }

  private void finish() {
    if (recorder != null) {
      recorder.stop();
      RunEvents.end(journal, endMs, finished);
      links.forEach(link -> link.judge().until(endMs));
    }
    if (failure == null) {
      done.complete(null);
    } else {
      done.completeExceptionally(failure);
    }
  }

  private void changed(CircuitState state) {
    if (recorder != null) {
      recorder.stateChanged(state.circuit().name());
    }
    listener.changed(state);
  }

  private final class Context implements DriverContext {
    private final int index;
    private final Link link;
    private final String prefix;
    private final Repeats repeats = new Repeats();

    /** The circuits that have been told of the wait for their link. */
    private final Set<String> told = new HashSet<>();

    /** After a resume a link that will not open is waited for, as at boot it may come late. */
    private boolean hasOpened;

    /** Since when a link that has not opened is being waited for. */
    private @Nullable Long awaitedSinceMs;

    private long openedMs;

    Context(int index, Link link, boolean resumed) {
      this.index = index;
      this.link = link;
      this.prefix = link.name() == null ? "" : link.name() + "/";
      this.hasOpened = resumed;
    }

    @Override
    public Loop loop() {
      return loop;
    }

    @Override
    public Observer observer() {
      return circuit -> {
        if (recorder == null) {
          throw new IllegalStateException("a circuit was declared before its link opened");
        }
        CircuitObserver observer =
            recorder.circuit(index, circuit.named(prefix + circuit.name()), link.judge());
        if (awaitedSinceMs != null && awaitedSinceMs < openedMs && told.add(circuit.name())) {
          observer.span(circuit.track(), Signal.DISCONNECTED, awaitedSinceMs, openedMs, 0);
        }
        return observer;
      };
    }

    @Override
    public List<Circuit> knownCircuits() {
      return past.declarations().stream()
          .filter(declaration -> declaration.linkIndex() == index)
          .map(
              declaration ->
                  declaration
                      .circuit()
                      .named(declaration.circuit().name().substring(prefix.length())))
          .toList();
    }

    @Override
    public List<CounterBin> knownBins(String circuit) {
      return link.judge().latestBins(prefix + circuit);
    }

    @Override
    public void opened() {
      hasOpened = true;
      anyOpened = true;
      beginUnlessBegun();
      if (awaitedSinceMs != null) {
        // The circuits that are declared now had no test access until now. Later ones are new.
        awaitedSinceMs = Math.max(awaitedSinceMs, awakeSinceMs);
        openedMs = nowMs();
        loop.execute(() -> awaitedSinceMs = null);
      }
    }

    @Override
    public void hostFound(String host, String address) {
      RunEvents.hostFound(journal, nowMs(), index, host, address);
      notice("Found " + host + " at " + address + ". That address holds for this run.");
    }

    @Override
    public void failed(DeviceException cause) {
      boolean refused = cause.login() == DeviceException.Login.REFUSED;
      if (refused) {
        refusedLinks.add(index);
      }
      if (hasOpened) {
        notice(String.valueOf(cause.getMessage()));
      } else if (keepsGoing && (anyOpened || !lockedOut())) {
        await(cause, refused);
      } else if (failure == null || refused) {
        failure =
            link.name() == null
                ? cause
                : new DeviceException(link.name() + ": " + cause.getMessage(), cause);
        loop.execute(Monitoring.this::stop);
      }
      if (endsWhenLockedOut && lockedOut()) {
        loop.execute(Monitoring.this::stop);
      }
    }

    private void await(DeviceException cause, boolean refused) {
      if (!stopping) {
        beginUnlessBegun();
        awaitedSinceMs = Objects.requireNonNullElse(awaitedSinceMs, nowMs());
        notice(cause.getMessage() + (refused ? "" : ". The run goes on, and keeps trying."));
      }
    }

    @Override
    public void notice(String sentence) {
      String told = repeats.filter(sentence, loop.nowMs());
      if (told != null) {
        listener.notice(link.name() == null ? told : link.name() + ": " + told);
      }
    }
  }
}
