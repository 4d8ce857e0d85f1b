package pathmeter.tools.peers;

import java.io.IOException;

/** Something that a test does to a peer. */
interface Action {
  void run() throws IOException;
}
