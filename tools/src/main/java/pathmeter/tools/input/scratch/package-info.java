/** Temporary files, which keep memory flat when input has to wait or be put in order. */
@NullMarked
package pathmeter.tools.input.scratch;

import org.jspecify.annotations.NullMarked;
