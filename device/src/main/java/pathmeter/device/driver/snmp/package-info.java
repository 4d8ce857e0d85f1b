@NullMarked
package pathmeter.device.driver.snmp;

import org.jspecify.annotations.NullMarked;
