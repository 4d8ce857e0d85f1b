package pathmeter.sampler.reliability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarkovChainTest {
  static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, expected * 1e-9);
  }

  /** A state's bits tell which units have failed. */
  static MarkovChain independentUnits(double[] failure, double[] repair) {
    MarkovChain chain = new MarkovChain(1 << failure.length);
    for (int state = 0; state < 1 << failure.length; state++) {
      for (int unit = 0; unit < failure.length; unit++) {
        boolean failed = (state >> unit & 1) != 0;
        chain.add(state, state ^ (1 << unit), failed ? repair[unit] : failure[unit]);
      }
    }
    return chain;
  }

  @Test
  void everyStateOfTenUnitsMatchesTheProductFormWithRatesTwelveOrdersApart() {
    double[] failure = IntStream.range(0, 10).mapToDouble(i -> Math.pow(10, i - 9)).toArray();
    double[] repair = IntStream.range(0, 10).mapToDouble(i -> 1000.0 / (i + 1)).toArray();
    double[] shares = independentUnits(failure, repair).steadyState();
    for (int state = 0; state < 1024; state++) {
      double expected = 1;
      for (int unit = 0; unit < 10; unit++) {
        boolean failed = (state >> unit & 1) != 0;
        expected *= (failed ? failure[unit] : repair[unit]) / (failure[unit] + repair[unit]);
      }
      assertClose(expected, shares[state]);
    }
  }

  @Test
  void aOneWayRingSpendsItsTimeInProportionToTheStays() {
    double[] stays = new Random(1).doubles(500, -6, 6).map(x -> Math.pow(10, x)).toArray();
    MarkovChain ring = new MarkovChain(stays.length);
    for (int state = 0; state < stays.length; state++) {
      ring.add(state, (state + 1) % stays.length, 1 / stays[state]);
    }
    double[] shares = ring.steadyState();
    double round = DoubleStream.of(stays).sum();
    for (int state = 0; state < stays.length; state++) {
      assertClose(stays[state] / round, shares[state]);
    }
  }

  @Test
  void weightsMayLeaveTheRangeOfADoubleWhateverTheOrderOfTheStates() {
    List<Integer> line = new ArrayList<>(IntStream.range(0, 201).boxed().toList());
    Collections.shuffle(line, new Random(2));
    MarkovChain chain = new MarkovChain(201);
    for (int i = 0; i < 200; i++) {
      chain.add(line.get(i), line.get(i + 1), i < 100 ? 1e-9 : 1e3);
      chain.add(line.get(i + 1), line.get(i), i < 100 ? 1e3 : 1e-9);
    }
    double[] shares = chain.steadyState();
    assertClose(0.5, shares[line.get(0)]);
    assertClose(0.5, shares[line.get(200)]);
    assertClose(0.5e-120, shares[line.get(10)]);
  }
}
