/** The minimal availability tests of I.355 Annex A and X.147 Appendix I. */
@NullMarked
package pathmeter.sampler.minimaltest;

import org.jspecify.annotations.NullMarked;
