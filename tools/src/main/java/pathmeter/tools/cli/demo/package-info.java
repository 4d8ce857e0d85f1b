/** The command {@code demo}. */
@NullMarked
package pathmeter.tools.cli.demo;

import org.jspecify.annotations.NullMarked;
