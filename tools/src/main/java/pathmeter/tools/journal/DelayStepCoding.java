package pathmeter.tools.journal;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.observation.DelaySummary;

/**
 * The round trips of one circuit, step by step, in about five characters for a step of ten. Each is
 * kept as its {@link DelaySummary} bucket.
 *
 * <p>The text is bits in base64: the number of steps less one, a Rice parameter, and then each
 * step. A step gives how many empty ones come before it, the change in its count and in its lowest
 * bucket, and the Rice-coded distances between its sorted buckets. The changes are zigzag coded,
 * and start from 1 and 0. All other numbers are exponential Golomb codes.
 */
final class DelayStepCoding {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int BITS_PER_DIGIT = 6;
  private static final int MAX_BUCKET = DelaySummary.bucketOf(Long.MAX_VALUE / 2);
  private static final int MAX_IN_STEP = 1 << 20;
  private static final int MAX_RICE_BITS = 9;

  /** The buckets of a step's round trips, in rising order. Steps are numbered by their time. */
  @SuppressWarnings("ArrayRecordComponent") // Steps are never compared, and a year has millions.
  record Step(long number, int[] buckets) {}

  private final StringBuilder out;
  private final FieldScanner in;
  private int digit;
  private int bits;

  private DelayStepCoding(StringBuilder out, FieldScanner in) {
    this.out = out;
    this.in = in;
  }

  /** Writes steps in rising order, none before {@code firstNumber}. */
  static void write(List<Step> steps, long firstNumber, StringBuilder text) {
    DelayStepCoding coding = new DelayStepCoding(text, new FieldScanner(""));
    long gaps = steps.stream().mapToLong(step -> step.buckets().length - 1).sum();
    long spread =
        steps.stream()
            .mapToLong(step -> step.buckets()[step.buckets().length - 1] - step.buckets()[0])
            .sum();
    int riceBits = 63 - Long.numberOfLeadingZeros(Math.max(1, spread / Math.max(1, gaps)));
    coding.writeNumber(steps.size() - 1);
    coding.writeNumber(riceBits);
    Step last = new Step(firstNumber - 1, new int[1]);
    for (Step step : steps) {
      int[] buckets = step.buckets();
      coding.writeNumber(step.number() - last.number() - 1);
      coding.writeSigned(buckets.length - last.buckets().length);
      coding.writeSigned(buckets[0] - last.buckets()[0]);
      for (int i = 1; i < buckets.length; i++) {
        int gap = buckets[i] - buckets[i - 1];
        coding.writeUnary(gap >> riceBits);
        coding.writeBits(gap, riceBits);
      }
      last = step;
    }
    coding.writeBits(0, (BITS_PER_DIGIT - coding.bits) % BITS_PER_DIGIT);
  }

  static List<Step> read(FieldScanner text, long firstNumber) {
    DelayStepCoding coding = new DelayStepCoding(new StringBuilder(), text);
    long count = coding.readNumber() + 1;
    int riceBits = coding.within(coding.readNumber(), 0, MAX_RICE_BITS);
    List<Step> steps = new ArrayList<>();
    Step last = new Step(firstNumber - 1, new int[1]);
    while (steps.size() < count) {
      long number = last.number() + 1 + coding.readNumber();
      int[] buckets =
          new int[coding.within(last.buckets().length + coding.readSigned(), 1, MAX_IN_STEP)];
      buckets[0] = coding.within(last.buckets()[0] + coding.readSigned(), 0, MAX_BUCKET);
      for (int i = 1; i < buckets.length; i++) {
        long gap = coding.readUnary() << riceBits | coding.readBits(riceBits);
        buckets[i] = coding.within(buckets[i - 1] + gap, 0, MAX_BUCKET);
      }
      last = new Step(number, buckets);
      steps.add(last);
    }
    return steps;
  }

  private void writeSigned(long value) {
    writeNumber(value < 0 ? -2 * value - 1 : 2 * value);
  }

  private long readSigned() {
    long number = readNumber();
    return number % 2 == 0 ? number / 2 : -(number + 1) / 2;
  }

  /** The exponential Golomb code. */
  private void writeNumber(long value) {
    int length = 63 - Long.numberOfLeadingZeros(value + 1);
    writeUnary(length);
    writeBits(value + 1, length);
  }

  private long readNumber() {
    int length = within(readUnary(), 0, 40);
    return (1L << length | readBits(length)) - 1;
  }

  private void writeUnary(int zeros) {
    for (int i = 0; i <= zeros; i++) {
      writeBits(i == zeros ? 1 : 0, 1);
    }
  }

  private long readUnary() {
    long zeros = 0;
    while (readBits(1) == 0) {
      zeros++;
    }
    return zeros;
  }

  private void writeBits(long value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      digit = digit << 1 | (int) (value >> i & 1);
      if (++bits == BITS_PER_DIGIT) {
        out.append(DIGITS.charAt(digit));
        digit = 0;
        bits = 0;
      }
    }
  }

  private long readBits(int count) {
    long value = 0;
    for (int i = 0; i < count; i++) {
      if (bits == 0) {
        digit = within(DIGITS.indexOf(in.letter()), 0, DIGITS.length());
        bits = BITS_PER_DIGIT;
      }
      value = value << 1 | (digit >> --bits & 1);
    }
    return value;
  }

  private int within(long value, int min, int max) {
    if (value < min || value > max) {
      throw in.malformed();
    }
    return (int) value;
  }
}
