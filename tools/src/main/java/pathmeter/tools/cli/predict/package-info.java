/** The {@code predict} command and its model files. */
@NullMarked
package pathmeter.tools.cli.predict;

import org.jspecify.annotations.NullMarked;
