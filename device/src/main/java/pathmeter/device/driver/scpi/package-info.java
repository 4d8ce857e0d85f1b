@NullMarked
package pathmeter.device.driver.scpi;

import org.jspecify.annotations.NullMarked;
