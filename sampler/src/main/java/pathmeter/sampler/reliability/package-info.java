/** Predicted availability by ITU-T G.911. Rates are per hour unless a name says otherwise. */
@NullMarked
package pathmeter.sampler.reliability;

import org.jspecify.annotations.NullMarked;
