package pathmeter.tools.cli.test;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import pathmeter.tools.testing.Outcome;

/** Cases that spend their time waiting on real lines, and so wait side by side. */
final class Concurrent {
  /** Keeps the cases from all loading their classes at the same moment. */
  private static final long STAGGER_MS = 100;

  interface Case {
    void run() throws Exception;
  }

  private final List<DynamicTest> tests = new ArrayList<>();

  void add(String name, Case body) {
    long delayMs = tests.size() * STAGGER_MS;
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              Thread.sleep(delayMs);
              body.run();
              return null;
            });
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    tests.add(
        DynamicTest.dynamicTest(
            name,
            () -> {
              try {
                task.get();
              } catch (ExecutionException e) {
                throw e.getCause();
              }
            }));
  }

  Stream<DynamicTest> results() {
    return tests.stream();
  }

  /** The test has the exit code and state that go with one criterion's value and outcome. */
  static void assertCriterion(Outcome test, String name, double value, boolean passed) {
    Map<?, ?> criterion =
        test.list("criteria").stream()
            .map(each -> (Map<?, ?>) each)
            .filter(each -> each.get("name").equals(name))
            .findAny()
            .orElseThrow();
    assertEquals(passed ? 0 : 1, test.exitCode(), test::toString);
    assertEquals(passed ? "available" : "unavailable", test.at("state"));
    assertEquals(passed, criterion.get("passed"), test::toString);
    assertEquals(value, ((Number) criterion.get("value")).doubleValue(), test::toString);
    if (passed) {
      assertEquals(criterion.get("threshold"), criterion.get("value"), test::toString);
    }
  }

  static Object[] words(String line, Object... more) {
    return Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more)).toArray();
  }
}
