/**
 * Frame Relay frames. A frame is a buffer's readable bytes, from the address on, without flags or
 * FCS; reading one never moves its indexes.
 */
@NullMarked
package pathmeter.protocol.framerelay;

import org.jspecify.annotations.NullMarked;
