/** Reads a test set through the queries of a profile. */
@NullMarked
package pathmeter.device.driver.scpi;

import org.jspecify.annotations.NullMarked;
