/** An acceptance test from the first question to the report to sign. */
@NullMarked
package pathmeter.tools.run.accept;

import org.jspecify.annotations.NullMarked;
