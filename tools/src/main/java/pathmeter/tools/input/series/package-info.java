/** Puts what all files say of each circuit in time order, and counts no time twice. */
@NullMarked
package pathmeter.tools.input.series;

import org.jspecify.annotations.NullMarked;
