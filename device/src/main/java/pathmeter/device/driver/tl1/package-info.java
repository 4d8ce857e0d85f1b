/** Reads the performance bins and conditions of a TL1 node, live or from pasted text. */
@NullMarked
package pathmeter.device.driver.tl1;

import org.jspecify.annotations.NullMarked;
