/** STAMP and TWAMP, unauthenticated: test packets and TWAMP-Control. */
@NullMarked
package pathmeter.protocol.stamp;

import org.jspecify.annotations.NullMarked;
