/** A whole result, and the formats in which it is shown. */
@NullMarked
package pathmeter.tools.report;

import org.jspecify.annotations.NullMarked;
