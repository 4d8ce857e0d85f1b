/** Lines of text from equipment, in bounded space. */
@NullMarked
package pathmeter.protocol.text;

import org.jspecify.annotations.NullMarked;
