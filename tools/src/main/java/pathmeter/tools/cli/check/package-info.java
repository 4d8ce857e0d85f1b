/** The command {@code check}: a short look at a link, through any driver. */
@NullMarked
package pathmeter.tools.cli.check;

import org.jspecify.annotations.NullMarked;
