/**
 * Frame Relay PVCs, watched by probes and by LMI. {@code FrameLink} talks to the line; {@code
 * FrameRelayDriver} turns what it hears into observations.
 */
@NullMarked
package pathmeter.device.driver.framerelay;

import org.jspecify.annotations.NullMarked;
