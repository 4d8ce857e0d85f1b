package pathmeter.tools.job.link;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.MinimalTest;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.device.driver.framerelay.PvcProcedure;
import pathmeter.device.driver.framerelay.PvcTraffic;
import pathmeter.device.driver.minimal.CallSettings;
import pathmeter.device.driver.minimal.TestSettings;
import pathmeter.device.driver.x25.PermanentCircuit;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.x25.Packet.PvcSetup;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Settings;

/**
 * A minimal test that can be made any number of times, with its options checked.
 *
 * @param via the word of {@code --via}, or the scheme of a packet link
 * @param circuit what is tested, for results: {@code dlci-100}, {@code x25-5678}, {@code
 *     x25-pvc-Serial1:5} or {@code at-5551234}
 * @param lengthMs how long traffic flows. Attaching, call attempts and hanging up come on top
 * @param nonStandard each setting that lies outside the standard's range, as a phrase
 * @param secretVariables those of the environment that the options name as holding a secret
 */
public record TestJob(
    TestAccess access,
    String via,
    String circuit,
    long lengthMs,
    List<String> nonStandard,
    Set<String> secretVariables,
    Procedure procedure) {

  /** Makes the test of one kind of service. */
  public interface Procedure {
    MinimalTest test(TestSettings settings, TestAccess access, NettyLoop loop);
  }

  /** The test of a Frame Relay PVC (X.147 I.1). */
  public record Pvc(LinkSettings link, @Nullable Integer frameSize, long timeoutMs)
      implements Procedure {
    @Override
    public MinimalTest test(TestSettings settings, TestAccess access, NettyLoop loop) {
      Transport line = access.connect(loop);
      PvcTraffic traffic = PvcTraffic.of(link, line.baud(), frameSize, timeoutMs);
      return PvcProcedure.test(settings, line, link, traffic, FrameTap.NONE);
    }
  }

  /** The test of an X.25 PVC (I.355 A.1.1, phase II). */
  public record X25Pvc(CallSettings setups, PvcSetup request) implements Procedure {
    @Override
    public MinimalTest test(TestSettings settings, TestAccess access, NettyLoop loop) {
      return PermanentCircuit.test(settings, setups, request, access.lines(loop));
    }
  }

  /** The tests of a stored plan. */
  public static TestJob of(Settings settings) {
    LinkOptions link = settings.applyTo(new LinkOptions());
    TestOptions test = settings.applyTo(new TestOptions());
    return settings.checked(() -> test.resolve(link).validated());
  }

  /** Refuses now what would otherwise stop the first test, hours later. Nothing is opened. */
  public TestJob validated() {
    try (NettyLoop loop = new NettyLoop()) {
      newTest(loop, false, sentence -> {});
    }
    return this;
  }

  /** This job on the PVC and with the method that an earlier test found, where those are known. */
  public TestJob keptTo(@Nullable Integer dlci, @Nullable String method) {
    if (!(procedure instanceof Pvc pvc)) {
      return this;
    }
    LinkSettings old = pvc.link();
    LinkSettings link =
        new LinkSettings(
            dlci == null ? old.dlcis() : List.of(dlci),
            method == null ? old.method() : Words.parse(Method.class, "method", method),
            old.lmi(),
            old.lmiIntervalMs(),
            old.oam(),
            old.ip(),
            old.cir(),
            old.eir(),
            old.accm());
    return new TestJob(
        access,
        via,
        circuit,
        lengthMs,
        nonStandard,
        secretVariables,
        new Pvc(link, pvc.frameSize(), pvc.timeoutMs()));
  }

  /**
   * Makes one test. Nothing is opened until it starts. It may read files, so call it off the loop.
   *
   * @param accessUnderTest whether losing the port or connection counts against the circuit
   * @param progress takes a sentence for each step, on the loop
   */
  public MinimalTest newTest(NettyLoop loop, boolean accessUnderTest, Consumer<String> progress) {
    return procedure.test(
        new TestSettings(lengthMs, accessUnderTest, nonStandard, progress), access, loop);
  }
}
