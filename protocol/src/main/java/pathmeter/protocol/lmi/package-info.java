/**
 * Link management of ANSI T1.617 Annex D, ITU-T Q.933 Annex A and Cisco: the messages, and both
 * sides' procedures.
 */
@NullMarked
package pathmeter.protocol.lmi;

import org.jspecify.annotations.NullMarked;
