/** The non-latching loopback of X.147 Annex C, with the frame counter of Annex D. */
@NullMarked
package pathmeter.protocol.oam;

import org.jspecify.annotations.NullMarked;
