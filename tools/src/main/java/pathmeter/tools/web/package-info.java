/** The read-only status server of a run: its page, report, JSON, health and metrics. */
@NullMarked
package pathmeter.tools.web;

import org.jspecify.annotations.NullMarked;
