/** The far ends of IP and Ethernet links: STAMP, TWAMP, UDP echo and Ethernet loopback. */
@NullMarked
package pathmeter.device.responder.packet;

import org.jspecify.annotations.NullMarked;
