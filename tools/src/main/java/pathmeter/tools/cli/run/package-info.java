/** The command {@code run}. */
@NullMarked
package pathmeter.tools.cli.run;

import org.jspecify.annotations.NullMarked;
