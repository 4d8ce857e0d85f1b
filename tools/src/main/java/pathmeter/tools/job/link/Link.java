package pathmeter.tools.job.link;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.Transport;

/**
 * A link that can be watched, with its options checked and its files and secrets read.
 *
 * @param pcap where its frames are recorded, if they are
 * @param secretVariables those of the environment that the options name as holding a secret
 * @param oneCircuit whether the link is a single circuit, which then bears the link's own name
 */
public record Link(
    TestAccess access,
    @Nullable Path pcap,
    Set<String> secretVariables,
    boolean oneCircuit,
    Opener opener) {
  /** Makes the link's driver. Nothing is opened until that starts. */
  public interface Opener {
    Driver driver(NettyLoop loop, FrameTap tap);
  }

  /** Makes the driver of one {@code --via}, for a line. */
  public interface DriverFactory {
    Driver make(Transport line, FrameTap tap);
  }
}
