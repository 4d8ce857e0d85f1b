package pathmeter.tools.terminal;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

/** Tells when the terminal's window has been given another size. */
final class WindowChange {
  private WindowChange() {}

  /**
   * Runs the task at each SIGWINCH, if the system has that. Java offers signals only in sun.misc,
   * whose use by name brings a compiler warning that cannot be turned off.
   */
  static void onEach(Runnable task) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      InvocationHandler run =
          (proxy, method, arguments) -> {
            task.run();
            return null;
          };
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("WINCH"),
              Proxy.newProxyInstance(
                  WindowChange.class.getClassLoader(), new Class<?>[] {handler}, run));
    } catch (ReflectiveOperationException noSuchSignal) {
      // The size at the start stays in use.
    }
  }
}
