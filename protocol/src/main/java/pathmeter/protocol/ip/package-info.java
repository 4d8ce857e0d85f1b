/** As much of IPv4 and ICMP as an echo over a PVC needs. */
@NullMarked
package pathmeter.protocol.ip;

import org.jspecify.annotations.NullMarked;
