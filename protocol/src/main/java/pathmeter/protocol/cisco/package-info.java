/** The command line of Cisco IOS, and the output of its show commands. */
@NullMarked
package pathmeter.protocol.cisco;

import org.jspecify.annotations.NullMarked;
