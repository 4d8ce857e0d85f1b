/** The command {@code report}. */
@NullMarked
package pathmeter.tools.cli.report;

import org.jspecify.annotations.NullMarked;
