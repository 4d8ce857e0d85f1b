package pathmeter.tools;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.Prerequisites;

/** Holds the modules and their packages to the tables in docs/architecture.md. */
class ArchitectureTest {
  private static final String PROTOCOL = "pathmeter.protocol..";
  private static final String SAMPLER = "pathmeter.sampler..";
  private static final String DEVICE = "pathmeter.device..";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPackages("pathmeter")
          .that(DescribedPredicate.describe("are not tests", ArchitectureTest::isProduct));

  @Test
  void protocolUsesOnlyNettyBuffersAndCodecs() {
    mayUseOnly(PROTOCOL, "io.netty.buffer..", "io.netty.handler.codec..", "io.netty.util");
  }

  @Test
  void samplerUsesOnlyItsMathematics() {
    mayUseOnly(SAMPLER, "org.apache.commons.statistics..", "org.apache.commons.numbers..");
  }

  @Test
  void deviceKnowsNothingOfTheCommandLineOrTheJournal() {
    mayUseOnly(
        DEVICE,
        PROTOCOL,
        SAMPLER,
        "io.netty..",
        "jssc..",
        "com.sun.jna..",
        "com.jcraft.jsch..",
        "org.scijava.nativelib..",
        "org.snmp4j..",
        "javax..");
  }

  /** Packages that stand together between two signs do not use each other. */
  @ParameterizedTest
  @CsvSource({
    "device, loop < transport < transport.* < driver < driver.probe < driver.* < responder < responder.*",
    "tools, text < files < terminal < job < job.* < journal hook pcap < result < input.* < input < report.text report.data report.html < report < predict check < run < run.* < web < cli"
  })
  void aPackageUsesOnlyThoseBeforeIt(String module, String order) {
    String prefix = "pathmeter." + module + ".";
    List<List<String>> layers =
        Stream.of(order.split(" < ")).map(layer -> List.of(layer.split(" "))).toList();
    Set<String> wrong = new TreeSet<>();
    for (JavaClass user : PRODUCT) {
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (user.getName().startsWith(prefix) && used.getName().startsWith(prefix)) {
          String from = user.getPackageName().substring(prefix.length());
          String to = used.getPackageName().substring(prefix.length());
          if (!mayUse(from, to, layers)) {
            wrong.add(user.getName() + " uses " + used.getName());
          }
        }
      }
    }
    assertEquals(Set.of(), wrong);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("pathmeter.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theProbeEngineKnowsNoProtocol() {
    noClasses()
        .that()
        .resideInAPackage("pathmeter.device.driver.probe")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(PROTOCOL)
        .check(PRODUCT);
  }

  @Test
  void onlyOptionsKnowTheirParser() {
    noClasses()
        .that()
        .resideOutsideOfPackages("pathmeter.tools.cli", "pathmeter.tools.job..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(PRODUCT);
  }

  @Test
  void protocolAndSamplerHaveNoFileSocketOrThread() {
    Set<String> types = Set.of("java.lang.Thread", "java.util.Timer", "java.lang.ProcessBuilder");
    noClasses()
        .that()
        .resideInAnyPackage(PROTOCOL, SAMPLER)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "java.net..", "java.nio.file..", "java.nio.channels..", "java.util.concurrent")
                .or(
                    DescribedPredicate.describe(
                        "are threads or files",
                        type ->
                            types.contains(type.getName())
                                || type.getName().matches("java\\.io\\.(RandomAccess)?File.*"))))
        .check(PRODUCT);
  }

  @Test
  void onlyToolsAndTheRealTransportsReadAClock() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "pathmeter.tools..", "pathmeter.device.loop", "pathmeter.device.transport..")
        .should()
        .callMethodWhere(DescribedPredicate.describe("reads a clock", ArchitectureTest::readsClock))
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertEquals(
        List.of(),
        PRODUCT.stream()
            .map(JavaClass::getPackage)
            .filter(found -> !found.isAnnotatedWith(NullMarked.class))
            .map(found -> found.getName())
            .distinct()
            .toList());
  }

  private static void mayUseOnly(String module, String... others) {
    classes()
        .that()
        .resideInAPackage(module)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(module, "java..", "org.jspecify..").or(resideInAnyPackage(others)))
        .check(PRODUCT);
  }

  /** A name with {@code .*} stands for the packages below it, which may use each other. */
  private static boolean mayUse(String from, String to, List<List<String>> layers) {
    List<String> names = layers.stream().flatMap(List::stream).toList();
    String user = names.contains(from) ? from : from.replaceFirst("\\..*", ".*");
    String used = names.contains(to) ? to : to.replaceFirst("\\..*", ".*");
    return layerOf(used, layers) < layerOf(user, layers) || user.equals(used);
  }

  private static int layerOf(String name, List<List<String>> layers) {
    return IntStream.range(0, layers.size())
        .filter(layer -> layers.get(layer).contains(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " has no place in the order of packages"));
  }

  private static boolean readsClock(JavaMethodCall call) {
    String owner = call.getTargetOwner().getName();
    return (owner.equals("java.lang.System")
            && call.getName().matches("nanoTime|currentTimeMillis"))
        || (owner.startsWith("java.time.") && call.getName().equals("now"))
        || owner.equals("java.time.Clock");
  }

  private static boolean isProduct(JavaClass type) {
    String source = type.getName().replaceAll("\\$.*", "").replace('.', '/') + ".java";
    Path root = Prerequisites.projectRoot();
    return Stream.of("protocol", "sampler", "device", "tools")
        .anyMatch(module -> Files.exists(root.resolve(module + "/src/main/java/" + source)));
  }
}
