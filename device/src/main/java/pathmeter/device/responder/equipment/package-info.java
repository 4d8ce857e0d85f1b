/** Plays a TL1 node, a router, an SNMP agent or a test set. */
@NullMarked
package pathmeter.device.responder.equipment;

import org.jspecify.annotations.NullMarked;
