/** Telnet (RFC 854) and its serial port control (RFC 2217), on the client's side. */
@NullMarked
package pathmeter.protocol.telnet;

import org.jspecify.annotations.NullMarked;
