/** The command that works out an objective. */
@NullMarked
package pathmeter.tools.cli.objective;

import org.jspecify.annotations.NullMarked;
