package pathmeter.device.transport;

import com.jcraft.jsch.SocketFactory;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The socket under JSch. Another thread can close it to end any wait, and it tells a broken
 * connection from a refused login, which JSch reports in the same words.
 */
final class SshSocket implements SocketFactory {
  /** A server's greeting starts a line (RFC 4253, 4.2), unlike a console's echo of ours. */
  private static final String GREETING = "\nSSH-";

  private @Nullable Socket socket;
  private boolean aborted;
  private volatile boolean connected;
  private volatile boolean greeted;
  private volatile boolean broken;

  /** Tries each of a host's addresses in turn. */
  void connect(List<InetAddress> addresses, int port) throws IOException {
    try {
      Socket fresh = replace();
      fresh.connect(new InetSocketAddress(addresses.get(0), port), TcpDialer.CONNECT_TIMEOUT_MS);
      if (fresh.getLocalSocketAddress().equals(fresh.getRemoteSocketAddress())) {
        throw new ConnectException("Connection refused");
      }
      fresh.setKeepAlive(true);
      connected = true;
    } catch (IOException e) {
      if (addresses.size() == 1) {
        throw e;
      }
      connect(addresses.subList(1, addresses.size()), port);
    }
  }

  /** Closes it for good, without blocking. */
  synchronized void abort() {
    aborted = true;
    release();
  }

  boolean awaitsGreeting() {
    return connected && !greeted;
  }

  boolean broken() {
    return broken;
  }

  @Override
  public synchronized Socket createSocket(String host, int port) throws IOException {
    if (socket == null) {
      throw new SocketException("Socket closed");
    }
    return socket;
  }

  @Override
  public InputStream getInputStream(Socket open) throws IOException {
    return new FilterInputStream(open.getInputStream()) {
      private int matched = 1;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = -1;
        try {
          count = in.read(into, offset, length);
        } finally {
          broken = count < 0;
        }
        for (int i = 0; i < count && !greeted; i++) {
          byte octet = into[offset + i];
          matched = octet == '\n' ? 1 : octet == GREETING.charAt(matched) ? matched + 1 : 0;
          greeted = matched == GREETING.length();
        }
        return count;
      }
    };
  }

  @Override
  public OutputStream getOutputStream(Socket open) throws IOException {
    OutputStream out = open.getOutputStream();
    return new OutputStream() {
      @Override
      public void write(int octet) throws IOException {
        write(new byte[] {(byte) octet}, 0, 1);
      }

      @Override
      public void write(byte[] from, int offset, int length) throws IOException {
        try {
          out.write(from, offset, length);
        } catch (IOException e) {
          broken = true;
          throw e;
        }
      }
    };
  }

  private synchronized Socket replace() throws IOException {
    release();
    if (aborted) {
      throw new SocketException("Socket closed");
    }
    connected = false;
    greeted = false;
    broken = false;
    socket = new Socket(Proxy.NO_PROXY);
    return socket;
  }

  private void release() {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // It is of no more use either way.
    }
    socket = null;
  }
}
