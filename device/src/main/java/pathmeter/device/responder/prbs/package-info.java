/** The far end of a bit error test. */
@NullMarked
package pathmeter.device.responder.prbs;

import org.jspecify.annotations.NullMarked;
