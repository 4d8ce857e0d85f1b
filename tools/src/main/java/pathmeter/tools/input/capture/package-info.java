/** Captures of Frame Relay links: their LMI status and their loopbacks. */
@NullMarked
package pathmeter.tools.input.capture;

import org.jspecify.annotations.NullMarked;
