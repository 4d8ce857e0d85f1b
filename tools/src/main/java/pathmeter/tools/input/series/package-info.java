/**
 * Puts what all files say of each circuit in time order, counts no time twice, and tells the
 * observer.
 */
@NullMarked
package pathmeter.tools.input.series;

import org.jspecify.annotations.NullMarked;
