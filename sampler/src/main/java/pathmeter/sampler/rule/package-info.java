/** The continuous rules, which turn observations into the four kinds of time. */
@NullMarked
package pathmeter.sampler.rule;

import org.jspecify.annotations.NullMarked;
