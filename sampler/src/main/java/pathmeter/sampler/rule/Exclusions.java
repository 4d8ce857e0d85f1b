package pathmeter.sampler.rule;

/** Wall-clock time that is left out of a judgement: maintenance, or outside service hours. */
public interface Exclusions {
  Exclusions NONE =
      new Exclusions() {
        @Override
        public boolean excludes(long wallMs) {
          return false;
        }

        @Override
        public long nextChangeAfter(long wallMs) {
          return Long.MAX_VALUE;
        }
      };

  boolean excludes(long wallMs);

  /** A later time before which {@link #excludes} stays the same; {@code MAX_VALUE} for ever. */
  long nextChangeAfter(long wallMs);
}
