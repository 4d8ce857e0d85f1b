/** The command {@code verify}. */
@NullMarked
package pathmeter.tools.cli.verify;

import org.jspecify.annotations.NullMarked;
