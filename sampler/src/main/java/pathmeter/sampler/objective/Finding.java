package pathmeter.sampler.objective;

/** One check's verdict, and the sentence that gives its grounds. */
record Finding(Verdict verdict, String reason) {}
