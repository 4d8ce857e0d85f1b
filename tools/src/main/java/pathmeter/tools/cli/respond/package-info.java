/** The command that plays the far end, and the options of each part that it can play. */
@NullMarked
package pathmeter.tools.cli.respond;

import org.jspecify.annotations.NullMarked;
