/** The bit error test: an O.150 pattern through a loop or to a second test set. */
@NullMarked
package pathmeter.device.driver.prbs;

import org.jspecify.annotations.NullMarked;
