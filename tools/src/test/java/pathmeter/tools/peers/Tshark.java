package pathmeter.tools.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.device.testing.Peer;

/** Wireshark's reading of a capture. */
final class Tshark {
  /** Holds for a frame that Wireshark finds fault with. */
  private static final String FAULTY = "_ws.malformed || _ws.expert.severity >= warning";

  private Tshark() {}

  /** The fields of each frame that has no fault, joined by spaces. */
  static List<String> soundFrames(Path capture, String... fields) throws IOException {
    return soundFrames(capture, List.of(), fields);
  }

  /** The same, with more options for tshark. */
  static List<String> soundFrames(Path capture, List<String> options, String... fields)
      throws IOException {
    return frames(capture, "!(" + FAULTY + ")", options, fields);
  }

  static List<String> malformedFrames(Path capture, List<String> options) throws IOException {
    return frames(capture, "_ws.malformed", options, "_ws.col.Info");
  }

  private static List<String> frames(
      Path capture, String filter, List<String> options, String... fields) throws IOException {
    List<String> words = new ArrayList<>(List.of("-n", "-r", capture.toString()));
    words.addAll(List.of("-o", "ip.check_checksum:TRUE", "-Y", filter));
    words.addAll(options);
    words.addAll(List.of("-T", "fields", "-e", "frame.number"));
    for (String field : fields) {
      words.addAll(List.of("-e", field));
    }
    try (Peer tshark = Peer.start(capture.getParent(), "tshark", words.toArray(String[]::new))) {
      tshark.finish();
      return tshark
          .output()
          .lines()
          .filter(line -> line.matches("\\d+\t.*"))
          .map(line -> line.replaceFirst("\\d+", "").strip().replaceAll("\t+", " "))
          .toList();
    }
  }
}
