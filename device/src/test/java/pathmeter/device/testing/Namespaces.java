package pathmeter.device.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Two hosts on one cable: network namespaces that last as long as the test. The near host has
 * {@code va}, and the far host {@code vb}.
 */
public final class Namespaces implements AutoCloseable {
  public static final String NEAR_IP = "192.0.2.1";
  public static final String FAR_IP = "192.0.2.2";
  public static final String FAR_IPV6 = "2001:db8::2";
  public static final String FAR_MAC = "02:00:00:00:00:02";

  public final Host near;
  public final Host far;

  /** One namespace, held by a process that ends when this JVM does. */
  public static final class Host implements AutoCloseable {
    private final Process holder;

    public Host() throws IOException {
      Prerequisites.program("nft");
      holder =
          new ProcessBuilder(
                  Prerequisites.program("unshare").toString(),
                  "--net",
                  "sh",
                  "-c",
                  "echo; exec cat")
              .start();
      if (holder.getInputStream().read() < 0) {
        Prerequisites.missing("making a network namespace needs root");
      }
      sh("ip link set lo up");
    }

    /** The words that run a command on this host. */
    public List<String> inside(List<String> command) {
      List<String> words =
          new ArrayList<>(List.of("nsenter", "--net", "--target", Long.toString(holder.pid())));
      words.addAll(command);
      return words;
    }

    public Peer start(Path folder, String... command) throws IOException {
      List<String> words = inside(List.of(command));
      return Peer.start(
          folder, words.get(0), words.subList(1, words.size()).toArray(String[]::new));
    }

    /** Runs a shell script on this host, and gives what it printed. */
    public String sh(String script) throws IOException {
      Process shell =
          new ProcessBuilder(inside(List.of("sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin; " + script)))
              .redirectErrorStream(true)
              .start();
      String said = new String(shell.getInputStream().readAllBytes(), UTF_8);
      if (shell.onExit().join().exitValue() != 0) {
        throw new AssertionError(script + " failed: " + said);
      }
      return said;
    }

    /** Adds an nftables rule, such as {@code icmp type echo-request drop}, at a hook. */
    public void filter(String hook, String rule) throws IOException {
      String family = hook.startsWith("ingress") ? "netdev" : "inet";
      sh(
          "nft 'add table %1$s cut; add chain %1$s cut c { type filter hook %2$s priority 0; }; add rule %1$s cut c %3$s'"
              .formatted(family, hook, rule));
    }

    public void unfilter() throws IOException {
      sh("nft flush ruleset");
    }

    /** Lays a cable to another host. Both ends are up, and have no address yet. */
    public void cable(String own, Host other, String theirs) throws IOException {
      sh(
          "ip link add %1$s type veth peer name %2$s netns %3$d; ip link set %1$s up"
              .formatted(own, theirs, other.holder.pid()));
      other.sh("ip link set " + theirs + " up");
    }

    @Override
    public void close() {
      holder.destroy();
    }
  }

  public Namespaces() throws IOException {
    near = new Host();
    far = new Host();
    near.cable("va", far, "vb");
    far.sh(
        "ip link set vb address %s; ip addr add %s/24 dev vb; ip addr add %s/64 dev vb nodad"
            .formatted(FAR_MAC, FAR_IP, FAR_IPV6));
    near.sh(
        "ip addr add %s/24 dev va; ip addr add 2001:db8::1/64 dev va nodad;".formatted(NEAR_IP)
            + " sysctl -qw net.ipv4.ping_group_range='0 2147483647'");
  }

  @Override
  public void close() {
    near.close();
    far.close();
  }
}
