/** Equipment output that someone has saved to a file. */
@NullMarked
package pathmeter.device.driver.pasted;

import org.jspecify.annotations.NullMarked;
