/** Options that say how a link is reached and watched. */
@NullMarked
package pathmeter.tools.cli.link;

import org.jspecify.annotations.NullMarked;
