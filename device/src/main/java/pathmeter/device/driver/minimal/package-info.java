/**
 * What the minimal tests share: a run's life and clock, and the two phases of a switched circuit.
 */
@NullMarked
package pathmeter.device.driver.minimal;

import org.jspecify.annotations.NullMarked;
