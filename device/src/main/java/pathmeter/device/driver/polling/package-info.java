/** What the drivers share that ask equipment for its own counts: timing, waiting and logins. */
@NullMarked
package pathmeter.device.driver.polling;

import org.jspecify.annotations.NullMarked;
