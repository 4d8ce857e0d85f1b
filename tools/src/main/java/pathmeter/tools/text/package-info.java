/** Text on its way to a person or a program. */
@NullMarked
package pathmeter.tools.text;

import org.jspecify.annotations.NullMarked;
