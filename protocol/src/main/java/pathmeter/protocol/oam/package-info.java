/**
 * The non-latching loopback of ITU-T X.147 Annex C, with the frame counter of Annex D. The byte
 * layout is data.
 */
@NullMarked
package pathmeter.protocol.oam;

import org.jspecify.annotations.NullMarked;
