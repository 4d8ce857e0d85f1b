/** What was seen on a circuit, before any rule is applied. */
@NullMarked
package pathmeter.sampler.observation;

import org.jspecify.annotations.NullMarked;
