/** Turns repeated readings of equipment's counters and states into observations. */
@NullMarked
package pathmeter.device.driver.counters;

import org.jspecify.annotations.NullMarked;
