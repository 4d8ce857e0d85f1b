/** The command {@code monitor}, and continuous runs as {@code run} and {@code report} need them. */
@NullMarked
package pathmeter.tools.cli.monitor;

import org.jspecify.annotations.NullMarked;
