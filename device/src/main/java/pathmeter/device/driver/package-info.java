/** What every driver has in common. Each method of measuring has a package below this one. */
@NullMarked
package pathmeter.device.driver;

import org.jspecify.annotations.NullMarked;
