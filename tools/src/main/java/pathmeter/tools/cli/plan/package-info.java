/** The commands that draw a sampling plan, and what run, report and demo do with one. */
@NullMarked
package pathmeter.tools.cli.plan;

import org.jspecify.annotations.NullMarked;
