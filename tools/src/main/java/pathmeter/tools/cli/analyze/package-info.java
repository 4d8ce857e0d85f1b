/** The analyze command. */
@NullMarked
package pathmeter.tools.cli.analyze;

import org.jspecify.annotations.NullMarked;
