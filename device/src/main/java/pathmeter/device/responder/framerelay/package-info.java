/** The Frame Relay far end: a switch port, or the equipment behind one. */
@NullMarked
package pathmeter.device.responder.framerelay;

import org.jspecify.annotations.NullMarked;
