/** IP and Ethernet loopbacks: ping, STAMP, TWAMP, UDP echo and LBM. */
@NullMarked
package pathmeter.device.driver.packet;

import org.jspecify.annotations.NullMarked;
