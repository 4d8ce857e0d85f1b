/** The command that explains and applies the sequential test. */
@NullMarked
package pathmeter.tools.cli.sprt;

import org.jspecify.annotations.NullMarked;
