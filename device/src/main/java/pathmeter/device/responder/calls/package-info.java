/** Far ends for the minimal tests on calls: an X.25 echo, a modem with a loop, and their faults. */
@NullMarked
package pathmeter.device.responder.calls;

import org.jspecify.annotations.NullMarked;
