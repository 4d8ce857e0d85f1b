/** Wall-clock times as users write them, maintenance windows and service hours. */
@NullMarked
package pathmeter.sampler.time;

import org.jspecify.annotations.NullMarked;
