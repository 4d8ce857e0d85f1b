/** Frame Relay frames, as buffers without flags or FCS whose indexes no reader moves. */
@NullMarked
package pathmeter.protocol.framerelay;

import org.jspecify.annotations.NullMarked;
