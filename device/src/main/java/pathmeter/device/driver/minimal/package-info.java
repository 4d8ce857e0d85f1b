/** What the minimal tests share: a run's life and clock, and a switched circuit's two phases. */
@NullMarked
package pathmeter.device.driver.minimal;

import org.jspecify.annotations.NullMarked;
