/** Frames on a byte stream: flags, octet stuffing and the frame check sequence of RFC 1662. */
@NullMarked
package pathmeter.protocol.framing;

import org.jspecify.annotations.NullMarked;
