/**
 * The sockets of IP and Ethernet loopbacks, with arrival times and errors where the system gives
 * them.
 */
@NullMarked
package pathmeter.device.transport.packet;

import org.jspecify.annotations.NullMarked;
