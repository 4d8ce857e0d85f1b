/** The options {@code --http} and {@code --on-change}, for runs of either kind. */
@NullMarked
package pathmeter.tools.cli.watch;

import org.jspecify.annotations.NullMarked;
