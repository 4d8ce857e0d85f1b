/** The AT commands and result codes of ITU-T V.250 that placing a data call needs. */
@NullMarked
package pathmeter.protocol.modem;

import org.jspecify.annotations.NullMarked;
