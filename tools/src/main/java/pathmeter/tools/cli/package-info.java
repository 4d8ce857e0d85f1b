/** The entry point and what all commands share. The commands are in packages below this one. */
@NullMarked
package pathmeter.tools.cli;

import org.jspecify.annotations.NullMarked;
