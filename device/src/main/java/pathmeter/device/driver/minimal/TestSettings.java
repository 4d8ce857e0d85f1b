package pathmeter.device.driver.minimal;

import java.util.List;
import java.util.function.Consumer;

/**
 * What every minimal test is given.
 *
 * @param lengthMs how long traffic is to flow
 * @param accessUnderTest whether losing the port or connection counts against the circuit
 * @param nonStandard each setting outside the standard's range, as a phrase
 * @param progress takes a sentence for each step, on the loop
 */
public record TestSettings(
    long lengthMs, boolean accessUnderTest, List<String> nonStandard, Consumer<String> progress) {}
