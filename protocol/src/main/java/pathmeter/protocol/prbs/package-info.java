/** The test patterns of ITU-T O.150: making them, checking them and classing seconds. */
@NullMarked
package pathmeter.protocol.prbs;

import org.jspecify.annotations.NullMarked;
