/** The command that runs one minimal test, and the options that plans share with it. */
@NullMarked
package pathmeter.tools.cli.test;

import org.jspecify.annotations.NullMarked;
