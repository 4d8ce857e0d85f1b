/** Ways to reach a line: serial, TCP, TLS, RFC 2217 and UDP. */
@NullMarked
package pathmeter.device.transport;

import org.jspecify.annotations.NullMarked;
