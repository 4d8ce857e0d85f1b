package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** A run's labels, logo and test signal, from a job file to a later report. */
class LabelledRunTest {
  @TempDir Path folder;

  private byte[] picture(String kind) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(60, 20, BufferedImage.TYPE_INT_RGB), kind, bytes);
    return bytes.toByteArray();
  }

  @Test
  @Tag("real-time")
  void theyOutliveTheLogosFileAndAMoveOfTheFolder() throws Exception {
    byte[] png = picture("png");
    Path logo = Files.write(folder.resolve("our logo.dat"), png);
    Outcome live;
    try (FarEnd pattern = new FarEnd("--via=prbs", "--fault=errors 4e-4");
        FarEnd relay = new FarEnd()) {
      Path job =
          Files.writeString(
              folder.resolve("job.toml"),
              """
          for = "4s"
          out = "run"
          logo = "our logo.dat"
          order = "=1+1"
          [[link]]
          endpoint = "%s"
          via = "prbs"
          pattern = "prbs11"
          circuit-id = "E1/7"
          line-rate = "2.048M"
          [[link]]
          endpoint = "%s"
          via = "oam"
          dlci = 100
          lmi = "none"
          cir = "64k"
          circuit_id = "FR/9"
          """
                  .formatted(pattern.endpoint(), relay.endpoint()));
      live = Pathmeter.run("monitor", "--job", job, "--json");
    }
    assertEquals(
        List.of("E1/7", "FR/9", "=1+1", 2_048_000, "prbs11"),
        Stream.of(
                "circuits.0.labels.circuit_id",
                "circuits.1.labels.circuit_id",
                "labels.order",
                "circuits.0.labels.line_rate_bps",
                "circuits.0.test_signal.pattern")
            .map(live::at)
            .toList());
    assertNull(live.at("labels.circuit_id"));
    assertTrue(live.number("circuits.0.bit_error_test.bits") > 0, live::toString);

    Files.delete(logo);
    Path run = Files.move(folder.resolve("run"), folder.resolve("moved"));
    Outcome later = Pathmeter.run("report", run, "--json", "--far-site=York", "--line-rate=1M");
    assertEquals(List.of(), later.list("changed_terms"));
    for (String path : List.of("0.bit_error_test", "0.test_signal", "1.test_signal")) {
      assertEquals(live.at("circuits." + path), later.at("circuits." + path));
    }
    String page = Pathmeter.run("run", run, "--format=html").out();
    for (String part :
        List.of(
            Base64.getEncoder().encodeToString(png),
            "Committed rate: 64 kbit/s",
            "-byte frames, one every 1 s")) {
      assertTrue(page.contains(part), part);
    }
    assertTrue(
        Pathmeter.run("report", run, "--format=csv").out().contains(",E1/7,'=1+1,,2048000,"));

    Files.delete(run.resolve("run-logo.png"));
    Outcome without = Pathmeter.run("report", run, "--format=html");
    assertEquals(live.exitCode(), without.exitCode());
    assertTrue(without.out().contains("is missing or damaged"), without::toString);
  }

  @Test
  void aBadLogoIsRefusedBeforeAnythingIsMade() throws IOException {
    byte[] png = picture("png");
    byte[] jpeg = picture("jpeg");
    byte[] flipped = png.clone();
    flipped[45] ^= 1;
    assertRefused(picture("gif"), "is not a PNG or JPEG");
    assertRefused(new byte[0], "is not a PNG or JPEG");
    assertRefused(Arrays.copyOf(png, png.length - 1), "is cut short");
    assertRefused(Arrays.copyOf(jpeg, jpeg.length - 2), "is cut short");
    assertRefused(flipped, "damaged");
    assertRefused(Arrays.copyOf(png, (1 << 20) + 1), "is larger than 1 MB");
  }

  private void assertRefused(byte[] content, String cause) throws IOException {
    Path logo = Files.write(folder.resolve("logo.png"), content);
    Outcome outcome =
        Pathmeter.run(
            "monitor", folder.resolve("port"), "--logo", logo, "--out", folder.resolve("run"));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(outcome.err().contains(cause), outcome::toString);
    assertFalse(Files.exists(folder.resolve("run")));
  }
}
