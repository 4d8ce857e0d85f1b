/** Link management of T1.617 Annex D, Q.933 Annex A and Cisco: messages and procedures. */
@NullMarked
package pathmeter.protocol.lmi;

import org.jspecify.annotations.NullMarked;
