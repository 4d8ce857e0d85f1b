/** Reads the files that users save, export or type. */
@NullMarked
package pathmeter.tools.input;

import org.jspecify.annotations.NullMarked;
