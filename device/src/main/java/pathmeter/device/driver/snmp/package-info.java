/** Reads the DS1, DS3, SONET and Frame Relay tables of an SNMP agent. */
@NullMarked
package pathmeter.device.driver.snmp;

import org.jspecify.annotations.NullMarked;
