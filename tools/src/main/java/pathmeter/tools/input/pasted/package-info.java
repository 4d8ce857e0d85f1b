/** Saved output of equipment. */
@NullMarked
package pathmeter.tools.input.pasted;

import org.jspecify.annotations.NullMarked;
