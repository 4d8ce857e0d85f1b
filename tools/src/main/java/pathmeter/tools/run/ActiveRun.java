package pathmeter.tools.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pathmeter.device.loop.NettyLoop;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.journal.RunEvents;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.Display;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.terminal.Screen;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.JsonObject;

/**
 * What any run needs while it goes: its clock, loop, journal and log. The command's own thread does
 * all the printing and logging, so that a blocked terminal or a slow disk never delays the loop.
 */
public final class ActiveRun implements AutoCloseable {
  private static final int WAITING_MESSAGES = 12_000;
  private static final long REDRAW_MS = 500;
  private static final long IDLE_MS = 60_000;

  /** An empty text only wakes the command's thread. */
  private record Message(long wallMs, String text, boolean onTerminalToo) {}

  private final Console console;
  private final RunClock clock;
  private final NettyLoop loop;
  private final Journal journal;
  private final RunLog log;
  private final Display display;
  private final BlockingQueue<Message> messages = new ArrayBlockingQueue<>(WAITING_MESSAGES);
  private final Queue<Runnable> chores = new ConcurrentLinkedQueue<>();
  private final AtomicLong unshown = new AtomicLong();
  private final List<Runnable> closingTasks = new ArrayList<>();
  private volatile long redrawMs = REDRAW_MS;
  private Consumer<RunClock.Change> clockListener = change -> {};

  /**
   * Starts a run, or goes on with it.
   *
   * @param summary and {@code events} come from reading the journal under the folder's lock
   */
  public ActiveRun(RunFolder folder, JournalSummary summary, RunEvents events, Console console) {
    this.console = console;
    clock =
        summary.records() == 0
            ? RunClock.start(Clocks.system())
            : RunClock.resume(Clocks.system(), summary.lastAtMs(), events.wallOffsetMs());
    log = new RunLog(folder.path());
    display = new Display(console);
    journal = folder.openJournal(summary, clock.getAsLong(), Disk.real(), this::notice);
    loop = new NettyLoop(clock);
    if (clock.wallOffsetMs() != events.wallOffsetMs()) {
      RunEvents.clock(journal, clock.getAsLong(), clock.wallOffsetMs(), 0);
    }
    if (!clock.wallClockIsSet()) {
      notice(
          "This machine's clock is not set. Durations will be right, but not times of day until it is.");
    }
    clock.onChange(change -> loop.execute(() -> clockChanged(change)));
  }

  public NettyLoop loop() {
    return loop;
  }

  public Journal journal() {
    return journal;
  }

  public RunClock clock() {
    return clock;
  }

  /** Has the loop told of each step or sleep, once it is in the journal. Call it on the loop. */
  public void onClockChange(Consumer<RunClock.Change> listener) {
    clockListener = listener;
  }

  /** Has something ended after the journal is safe, and while its notices can still be shown. */
  public void beforeClosing(Runnable task) {
    closingTasks.add(0, task);
  }

  /** The size of the terminal when the live block was last asked for. */
  public Screen screen() {
    return display.screen();
  }

  /** Sets, from any thread, how often the live block is drawn. A message draws it at once. */
  public void redrawEvery(long ms) {
    redrawMs = ms;
  }

  /** Tells the user and the log. It can be called on any thread, and never blocks. */
  public void notice(String sentence) {
    post(sentence, true);
  }

  /** Like {@link #notice}, for what the live block on a terminal shows anyway. */
  public void change(String sentence) {
    post(sentence, false);
  }

  /** Works something out on the loop, for another thread. */
  public <T> CompletableFuture<T> onLoop(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, loop::execute);
  }

  /** Has the command's thread do work that would delay the loop. It never blocks. */
  public void offLoop(Runnable work) {
    chores.add(work);
    post("", false);
  }

  /** Whether a live block is drawn. */
  public boolean onTerminal() {
    return console.terminal();
  }

  /**
   * Shows notices until the result is there. On a terminal the loop is asked for a copy of how
   * things stand, from which this thread makes the live block.
   */
  public <T> T await(CompletableFuture<T> result, Supplier<Supplier<List<Styled>>> block) {
    CompletableFuture<Object> over = CompletableFuture.anyOf(result, loop.crashed());
    var unused = over.whenComplete((value, failure) -> post("", false));
    try {
      while (!over.isDone()) {
        Message first =
            messages.poll(console.terminal() ? redrawMs : IDLE_MS, TimeUnit.MILLISECONDS);
        if (first != null) {
          show(first);
          showWaiting();
        }
        if (console.terminal() && !over.isDone()) {
          display.measureScreen();
          display.block(loop.await(onLoop(block)).get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      showWaiting();
      display.clear();
    }
    return loop.await(result);
  }

  /** Stores a verdict as it was reached. Reports derive it afresh, and never read this. */
  public void recordVerdict(Report report, long atMs) {
    JsonObject fields =
        new JsonObject()
            .put("verdict", Words.of(report.verdict()))
            .put("circuits", JsonObject.lazily(report.circuits(), ActiveRun::verdictOf));
    journal.append("verdict", atMs, fields.toMap());
  }

  /** Once closed: the verdict's exit code, unless something could not be stored. */
  public int exitCode(int verdictCode) {
    if (journal.unstored() == 0) {
      return verdictCode;
    }
    console.tell(
        "pathmeter: "
            + Formats.count(journal.unstored(), "record")
            + " could not be stored. The result above covers them, but the journal does not.");
    return ExitCode.DEVICE_OR_STORAGE;
  }

  @Override
  public void close() {
    loop.close();
    journal.close();
    closingTasks.forEach(Runnable::run);
    showWaiting();
    log.close();
  }

  private static JsonObject verdictOf(CircuitResult circuit) {
    return new JsonObject()
        .put("name", circuit.name())
        .put("verdict", Words.of(circuit.verdict()))
        .put("availability", Formats.number(circuit.availability()));
  }

  private void clockChanged(RunClock.Change change) {
    RunEvents.clock(journal, change.atMs(), change.wallOffsetMs(), change.sleptMs());
    if (change.sleptMs() > 0) {
      notice(
          Durations.format(change.sleptMs())
              + " passed while this machine slept or was off. That time is unmeasured.");
    }
    if (change.steppedMs() != 0) {
      notice(
          "The clock was set "
              + (change.steppedMs() > 0 ? "forward" : "back")
              + " by "
              + Durations.format(Math.abs(change.steppedMs()))
              + ". Durations are not affected.");
    }
    clockListener.accept(change);
  }

  private void post(String text, boolean onTerminalToo) {
    if (!messages.offer(new Message(System.currentTimeMillis(), text, onTerminalToo))) {
      unshown.incrementAndGet();
    }
  }

  private void showWaiting() {
    for (Runnable chore = chores.poll(); chore != null; chore = chores.poll()) {
      chore.run();
    }
    for (int left = messages.size(); left > 0; left--) {
      show(messages.remove());
    }
    long missed = unshown.getAndSet(0);
    if (missed > 0) {
      show(
          new Message(
              System.currentTimeMillis(),
              Formats.count(missed, "message")
                  + " came too fast to be shown. The journal is not affected.",
              true));
    }
  }

  private void show(Message message) {
    if (message.text().isEmpty()) {
      return;
    }
    if (message.onTerminalToo() || !console.terminal()) {
      display.line(message.text());
    }
    log.write(message.wallMs(), message.text());
  }
}
