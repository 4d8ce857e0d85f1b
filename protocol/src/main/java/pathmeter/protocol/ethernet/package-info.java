/** Ethernet loopback messages. */
@NullMarked
package pathmeter.protocol.ethernet;

import org.jspecify.annotations.NullMarked;
