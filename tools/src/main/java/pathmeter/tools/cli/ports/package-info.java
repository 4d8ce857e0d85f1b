/** The command that lists serial ports. */
@NullMarked
package pathmeter.tools.cli.ports;

import org.jspecify.annotations.NullMarked;
