/** Logs of ping and fping. */
@NullMarked
package pathmeter.tools.input.ping;

import org.jspecify.annotations.NullMarked;
