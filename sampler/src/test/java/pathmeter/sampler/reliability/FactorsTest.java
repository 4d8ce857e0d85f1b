package pathmeter.sampler.reliability;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class FactorsTest {
  @Test
  void heatSpeedsFailuresUp() {
    // 0.7 / 8.6e-5 * (1 / 298.15 - 1 / 328.15) = 2.49582
    assertEquals(12.132, Arrhenius.factor(0.7, 25, 55), 0.001);
    assertEquals(1 / 12.132, Arrhenius.factor(0.7, 55, 25), 0.0001);
    assertEquals(1, Arrhenius.factor(0.7, 40, 40));
  }

  @Test
  void theInfantMortalityFactorIsTheAreaUnderTheCurve() {
    assertEquals(4, new EarlyLife(0.25, 8760, 0).infantMortalityFactor(), 1e-12);
    assertEquals(1, new EarlyLife(0.25, 1000, 1000).infantMortalityFactor(), 1e-12);
    double area = 0;
    for (double age = 168.5; age < 168 + 8760; age++) {
      area += Math.max(1, Math.pow(age / 4000, -0.6));
    }
    assertEquals(area / 8760, new EarlyLife(0.4, 4000, 168).infantMortalityFactor(), 1e-6);
  }
}
