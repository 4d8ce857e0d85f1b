package pathmeter.device.transport;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import jssc.SerialPort;
import jssc.SerialPortException;

/** An open and locked serial port. Every method may block. One thread polls and another writes. */
final class SerialDevice implements AutoCloseable {
  private static final Pattern WINDOWS_PORT = Pattern.compile("(?i)COM\\d{1,3}");
  private static final Pattern PSEUDO_TERMINAL = Pattern.compile("/dev/(pts/|ttys)\\d+");
  private static final Path SYSFS_PORTS = Path.of("/sys/class/tty");
  private static final String PARITIES = "NOEMS";
  private static final byte[] NOTHING = new byte[0];

  private final String name;
  private final SerialPort port;
  private final PortLock lock;
  private boolean writing;
  private boolean closed;

  SerialDevice(String name, SerialPort port, PortLock lock) {
    this.name = name;
    this.port = port;
    this.lock = lock;
  }

  static SerialDevice open(String name, SerialFormat format) {
    String device = resolve(name);
    boolean pseudoTerminal = PSEUDO_TERMINAL.matcher(device).matches();
    Path entry = SYSFS_PORTS.resolve(new File(device).getName());
    if (!pseudoTerminal && Files.isDirectory(SYSFS_PORTS)) {
      LinuxRates.require(name, entry, format);
    }
    SerialLibrary.load();
    SerialDevice opened =
        new SerialDevice(name, new SerialPort(device), PortLock.take(name, device));
    try {
      opened.port.openPort();
      opened.configure(format, pseudoTerminal);
      return opened;
    } catch (SerialPortException e) {
      opened.close();
      throw new DeviceException("cannot open " + name + ": " + explain(e, device), e)
          .lastingIf(e.getExceptionType().equals(SerialPortException.TYPE_PERMISSION_DENIED));
    } catch (DeviceException e) {
      opened.close();
      throw e;
    }
  }

  /** The bytes that are waiting, if any. */
  byte[] poll() {
    try {
      int waiting = port.getInputBufferBytesCount();
      // On Windows the library throws nothing for a port that has gone. It returns -1, or false.
      if (waiting < 0) {
        throw new DeviceException(gone());
      }
      return waiting == 0 ? NOTHING : port.readBytes(waiting);
    } catch (SerialPortException e) {
      throw unplugged(e);
    }
  }

  void write(byte[] bytes) {
    if (!beginWrite()) {
      throw new DeviceException(name + " is closed");
    }
    try {
      if (!port.writeBytes(bytes)) {
        throw new DeviceException(gone());
      }
    } catch (SerialPortException e) {
      throw unplugged(e);
    } finally {
      endWrite();
    }
  }

  /**
   * A write that is stuck keeps the descriptor, and closes it when it returns. Otherwise the rest
   * of that write could land in whichever file is given the same number next.
   */
  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (writing) {
        port.purgePort(SerialPort.PURGE_TXCLEAR | SerialPort.PURGE_TXABORT);
      } else if (port.isOpened()) {
        port.closePort();
      }
    } catch (SerialPortException e) {
      // A port that has gone has nothing left to release.
    } finally {
      lock.close();
    }
  }

  private synchronized boolean beginWrite() {
    writing = !closed;
    return writing;
  }

  private synchronized void endWrite() {
    writing = false;
    if (closed) {
      close();
    }
  }

  private void configure(SerialFormat format, boolean pseudoTerminal) throws SerialPortException {
    // A pseudo-terminal has no rate. Given an unusual one, the library would not make it raw
    // either.
    int rate =
        pseudoTerminal && !LinuxRates.standard(format.rate())
            ? SerialFormat.DEFAULT.rate()
            : format.rate();
    boolean set =
        port.setParams(
            rate, format.dataBits(), format.stopBits(), PARITIES.indexOf(format.parity()));
    // A pseudo-terminal takes the format, and then fails for want of modem lines.
    if (!set && !pseudoTerminal) {
      throw new DeviceException(
          "cannot set "
              + name
              + " to "
              + format
              + ". Give --baud a rate and format that the port has, and check with 'pathmeter"
              + " ports' that it is the right one");
    }
    port.setFlowControlMode(SerialPort.FLOWCONTROL_NONE);
    // What arrived before we listened would pass for late or foreign replies.
    port.purgePort(SerialPort.PURGE_RXCLEAR);
  }

  private DeviceException unplugged(SerialPortException cause) {
    return new DeviceException(gone(), cause);
  }

  private String gone() {
    return name + " has gone. Check that its adapter is plugged in";
  }

  private static String resolve(String name) {
    if (WINDOWS_PORT.matcher(name).matches() && File.separatorChar == '\\') {
      return name;
    }
    try {
      Path device = Path.of(name).toRealPath();
      if (Files.isRegularFile(device) || Files.isDirectory(device)) {
        throw new DeviceException(
                "cannot open "
                    + name
                    + ": it is not a serial port. 'pathmeter ports' lists those, and 'pathmeter"
                    + " analyze' reads files")
            .lasting();
      }
      return device.toString();
    } catch (AccessDeniedException e) {
      throw new DeviceException("cannot open " + name + ": permission denied on its folder", e)
          .lasting();
    } catch (IOException | InvalidPathException e) {
      throw new DeviceException("cannot open " + name + ": " + missing(), e);
    }
  }

  private static String explain(SerialPortException problem, String device) {
    return switch (problem.getExceptionType()) {
      case SerialPortException.TYPE_PORT_BUSY ->
          "another program has it open. Close that program; 'fuser -v " + device + "' names it";
      case SerialPortException.TYPE_PERMISSION_DENIED -> SerialPorts.forbidden(Path.of(device));
      case SerialPortException.TYPE_PORT_NOT_FOUND -> missing();
      default -> "it is not a serial port. 'pathmeter ports' lists those";
    };
  }

  private static String missing() {
    return "no such port. Check that its adapter is plugged in; 'pathmeter ports' lists the ports";
  }
}
