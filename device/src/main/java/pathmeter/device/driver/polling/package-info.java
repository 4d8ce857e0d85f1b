@NullMarked
package pathmeter.device.driver.polling;

import org.jspecify.annotations.NullMarked;
