/** Frame Relay PVCs, watched by probes and by LMI, and turned into observations. */
@NullMarked
package pathmeter.device.driver.framerelay;

import org.jspecify.annotations.NullMarked;
