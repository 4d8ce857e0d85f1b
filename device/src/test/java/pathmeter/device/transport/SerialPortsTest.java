package pathmeter.device.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.transport.SerialPorts.Port;

class SerialPortsTest {
  @TempDir private Path root;

  private Path file(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), content);
  }

  private Path link(String name, Path target) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.createSymbolicLink(root.resolve(name), target);
  }

  @Test
  void listsOnlyPortsWithHardwareAndTheirStableNames() throws IOException {
    file("sys/devices/1-1/manufacturer", "FTDI\n");
    file("sys/devices/1-1/product", "FT232R USB UART\n");
    Path port = Files.createDirectories(root.resolve("sys/devices/1-1/1-1:1.0/ttyUSB0"));
    link("sys/class/tty/ttyUSB0/device", port);
    Path usb = file("dev/ttyUSB0", "");
    Path byId = link("dev/serial/by-id/usb-FTDI_A1-if00-port0", Path.of("../../ttyUSB0"));
    for (String name : List.of("ttyS10", "ttyS2", "ttyS3")) {
      file("dev/" + name, "");
      file("sys/class/tty/" + name + "/device/uevent", "");
      file("sys/class/tty/" + name + "/type", name.equals("ttyS3") ? "0\n" : "4\n");
    }
    file("dev/tty1", "");
    file("sys/class/tty/tty1/uevent", "");

    assertEquals(
        List.of(
            new Port(root + "/dev/ttyS2", List.of(), null, null),
            new Port(root + "/dev/ttyS10", List.of(), null, null),
            new Port(usb.toString(), List.of(byId.toString()), "FTDI FT232R USB UART", null)),
        SerialPorts.underLinux(root));
  }

  @Test
  void libraryIsUnpackedElsewhereWhenTheTempFolderIsUnfit() throws IOException {
    Path unfit = file("in-the-way", "");
    Path cache = root.resolve("cache/pathmeter");
    assertEquals(cache, SerialLibrary.firstThatRuns(List.of(unfit, cache)));
  }
}
