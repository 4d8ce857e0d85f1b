/**
 * The bit error test: a pattern of O.150 through a loop or to a second test set, judged by G.821.
 */
@NullMarked
package pathmeter.device.driver.prbs;

import org.jspecify.annotations.NullMarked;
