package pathmeter.device.driver.minimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import pathmeter.device.driver.MinimalTest;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.Responder;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.minimaltest.TestResult;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.rule.State;

/** Runs one minimal test of full length on simulated time. */
public final class Bench {
  public final SimulatedLoop loop = new SimulatedLoop();
  public boolean accessUnderTest;
  public TestResult result;
  public DeviceException unopened;

  public TestSettings settings() {
    return new TestSettings(300_000, accessUnderTest, List.of(), sentence -> {});
  }

  public Responder farEnd(Function<ResponderContext, Responder> maker, String script) {
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("script", script), 1, notice -> {});
    Responder responder = maker.apply(context);
    context.startScript();
    return responder;
  }

  public MinimalTest start(MinimalTest test) {
    test.start(
        loop,
        finished -> {
          assertNull(result);
          result = finished;
        },
        cause -> unopened = cause);
    return test;
  }

  /** Lets the 20 minutes pass that no test may reach. */
  public void finish() {
    loop.advance(Math.max(0, SimulatedLoop.START_MS + 1_199_999 - loop.nowMs()));
    assertTrue(result == null ^ unopened == null);
  }

  /** {@code expected} is available, unmeasured, or the names of the criteria that fail. */
  public void expect(String expected) {
    finish();
    assertNotNull(result, () -> unopened.getMessage());
    List<String> failed =
        result.criteria().stream()
            .filter(criterion -> Boolean.FALSE.equals(criterion.passed()))
            .map(Criterion::name)
            .toList();
    assertEquals(result.state() == State.UNAVAILABLE, !failed.isEmpty());
    String state = result.state() == State.AVAILABLE ? "available" : "unmeasured";
    assertEquals(expected, failed.isEmpty() ? state : String.join(" ", failed), result::toString);
    assertNoNote("Internal error");
  }

  public Double value(String name) {
    return result.criteria().stream().filter(c -> c.name().equals(name)).findAny().get().value();
  }

  public void assertNote(String part) {
    assertTrue(result.notes().stream().anyMatch(note -> note.contains(part)), result::toString);
  }

  private void assertNoNote(String part) {
    assertTrue(result.notes().stream().noneMatch(note -> note.contains(part)), result::toString);
  }
}
