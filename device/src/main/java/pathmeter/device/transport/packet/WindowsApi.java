package pathmeter.device.transport.packet;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The calls of 64-bit Windows that ping needs. Handles are passed as numbers. */
final class WindowsApi {
  private WindowsApi() {}

  /** WAITORTIMERCALLBACK. */
  public interface WaitCallback extends Callback {
    void invoke(long context, byte timedOut);
  }

  /** From icmpapi.h. */
  static final class Icmp {
    static {
      Native.register(Icmp.class, "iphlpapi");
    }

    private Icmp() {}

    static native long IcmpCreateFile();

    static native long Icmp6CreateFile();

    static native boolean IcmpCloseHandle(long handle);

    /** This is IcmpSendEcho2 with a source address. */
    static native int IcmpSendEcho2Ex(
        long handle,
        long event,
        long routine,
        long context,
        int source,
        int destination,
        Pointer data,
        short dataOctets,
        Pointer options,
        Pointer reply,
        int replyOctets,
        int timeoutMs);

    static native int Icmp6SendEcho2(
        long handle,
        long event,
        long routine,
        long context,
        Pointer source,
        Pointer destination,
        Pointer data,
        short dataOctets,
        Pointer options,
        Pointer reply,
        int replyOctets,
        int timeoutMs);
  }

  /** Events, and waiting for them in the system's pool of threads. */
  static final class Kernel {
    static final int WT_EXECUTEINWAITTHREAD = 4;
    static final int WT_EXECUTEONLYONCE = 8;
    static final int INFINITE = -1;

    static {
      Native.register(Kernel.class, "kernel32");
    }

    private Kernel() {}

    static native long CreateEventW(
        @Nullable Pointer security, boolean manualReset, boolean set, @Nullable Pointer name);

    static native boolean RegisterWaitForSingleObject(
        long[] wait, long event, WaitCallback callback, long context, int timeoutMs, int flags);

    static native boolean UnregisterWait(long wait);

    static native boolean CloseHandle(long handle);
  }
}
