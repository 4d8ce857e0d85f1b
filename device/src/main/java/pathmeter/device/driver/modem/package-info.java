/** The minimal test of a circuit-switched connection, through a modem or terminal adapter. */
@NullMarked
package pathmeter.device.driver.modem;

import org.jspecify.annotations.NullMarked;
