/** The options that say how a measurement is judged and how the result is shown. */
@NullMarked
package pathmeter.tools.cli.judging;

import org.jspecify.annotations.NullMarked;
