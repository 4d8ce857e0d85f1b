package pathmeter.sampler.plan;

/**
 * SplitMix64, spelled out here because a seed must give the same schedule on every Java for ever.
 * Changing this class changes every schedule.
 */
final class SeededRandom {
  private long state;

  SeededRandom(long seed) {
    state = seed;
  }

  long next() {
    state += 0x9e3779b97f4a7c15L;
    long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** From 0 to just under the bound. A century of milliseconds is biased by under one in 10^6. */
  long below(long bound) {
    return (next() >>> 1) % bound;
  }
}
