package pathmeter.tools.input.capture;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.CaptureListener.Port;
import pathmeter.protocol.capture.ProbeDecoder;
import pathmeter.tools.input.reader.InputFile;
import pathmeter.tools.text.Formats;

/** The Ethernet and Linux cooked frames of one file, and what the result says of them. */
final class PacketFrames {
  final PacketPaths paths;
  private final ProbeDecoder decoder;
  private final long probesBefore;
  private final long toGroupsBefore;
  private long frames;

  PacketFrames(PacketPaths paths) {
    this.paths = paths;
    this.decoder = new ProbeDecoder(paths);
    this.probesBefore = paths.frames();
    this.toGroupsBefore = paths.toGroups();
  }

  void take(Port port, long micros, Direction direction, ByteBuf frame, long missing) {
    frames++;
    decoder.take(port, micros, direction, frame, missing);
  }

  void describe(InputFile file) {
    long probes = paths.frames() - probesBefore;
    file.fact("probe_frames", probes);
    CaptureFile.leftOut(
        file,
        frames - probes - decoder.cut() - decoder.incomplete(),
        "frame",
        "of Ethernet or IP with other traffic or further fragments");
    CaptureFile.leftOut(
        file,
        paths.toGroups() - toGroupsBefore,
        "frame",
        "of probes to a broadcast or multicast address");
    CaptureFile.leftOut(file, decoder.incomplete(), "frame", "of replies that lack a fragment");
    if (decoder.cut() > 0) {
      paths.cut = true;
      file.warn(
          "The snap length of %s has cut %s too short to be read. Capture 128 octets or more."
              .formatted(file.name(), Formats.count(decoder.cut(), "frame")));
    }
  }
}
