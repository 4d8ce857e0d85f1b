/** A run: its folder, its clock, and keeping it going. */
@NullMarked
package pathmeter.tools.run;

import org.jspecify.annotations.NullMarked;
