/** Reads a Cisco router's own view of its ports and circuits, live or from pasted text. */
@NullMarked
package pathmeter.device.driver.cisco;

import org.jspecify.annotations.NullMarked;
