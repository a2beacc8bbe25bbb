package org.chainloom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.control.store.ChainRecord;
import org.chainloom.control.store.Records;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the arrows between the packages, and between them and their libraries. */
class ArchitectureTest {
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            arrows("model"),
            arrows("text"),
            arrows("embed", "model"),
            arrows("format", "model", "text"),
            arrows("planner", "model", "embed", "format", "text"),
            arrows("api"),
            arrows("codec", "api", "text"),
            arrows("network", "model", "api", "codec", "text"),
            arrows("steer", "model", "api", "network"),
            arrows("control", "model", "embed", "format", "text", "api", "codec", "network", "steer"),
            arrows("cli", "api", "codec", "text"),
            arrows("rest", "api", "codec", "text"));

    /** What the verifier may ask of the model: fields as they were given, and what a mapping's numbers stand for. */
    private static final Map<String, String> PLAIN_DATA = Map.ofEntries(
            Map.entry("Problem", "objective substrate"),
            Map.entry("Substrate", "nodes links node link tail head"),
            Map.entry("SubstrateNode", "id functions transit devices"),
            Map.entry("SubstrateLink", "id from to capacity cost latency directed only"),
            Map.entry("Offer", "capacity cost"),
            Map.entry("Request", "id profit nodes edges constraints"),
            Map.entry("RequestNode", "id at type demand allowed"),
            Map.entry("RequestEdge", "from to bandwidth direction copy"),
            Map.entry("Direction", "values"),
            Map.entry("Constraints", "maxLatency avoid apart"),
            Map.entry("Separation", "first second scope"),
            Map.entry("Mapping", "request host path"),
            Map.entry("Rejection", "sentence"),
            // The value is read only to be compared with the verifier's own.
            Map.entry("Plan", "problem status mappings rejections bound value"));

    private static final DescribedPredicate<JavaClass> VERIFIER = DescribedPredicate.describe(
            "the verifier", type -> type.getName().matches("org\\.chainloom\\.model\\.\\w*Verifier(\\$.*)?"));

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.chainloom");

    private static Map.Entry<String, List<String>> arrows(String from, String... to) {
        return Map.entry(from, List.of(to));
    }

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "org.chainloom." + name + "..").toArray(String[]::new);
    }

    static Set<String> packageNames() {
        return MAY_USE.keySet();
    }

    @Test
    void everyClassIsInAPackageWithDeclaredArrows() {
        classes()
                .should()
                .resideInAnyPackage(packages(packageNames().toArray(String[]::new)))
                .check(SOURCE);
    }

    @ParameterizedTest
    @MethodSource("packageNames")
    void aPackageUsesOnlyThoseItsArrowsPointTo(String name) {
        Stream<String> others = packageNames().stream()
                .filter(other -> !other.equals(name) && !MAY_USE.get(name).contains(other));
        noClasses()
                .that()
                .resideInAnyPackage(packages(name))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(others.toArray(String[]::new)))
                .allowEmptyShould(true)
                .check(SOURCE);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.chainloom.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<JavaClass>> byName = SOURCE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName));
        assertThat(byName.values()).allSatisfy(named -> assertThat(named).hasSize(1));
    }

    @Test
    void theVerifierCallsNoLogicButItsOwn() {
        Stream<String> calls = SOURCE.that(VERIFIER).stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> call.getTargetOwner().getPackageName().startsWith("org.chainloom"))
                .filter(call -> !VERIFIER.test(call.getTargetOwner()))
                .map(call -> call.getTargetOwner().getSimpleName() + "." + call.getName());
        String[] plain = PLAIN_DATA.entrySet().stream()
                .flatMap(type -> Arrays.stream(type.getValue().split(" ")).map(name -> type.getKey() + "." + name))
                .toArray(String[]::new);
        assertThat(calls.distinct()).containsExactlyInAnyOrder(plain);
    }

    @Test
    void theMethodsAndTheirModelDoNotCallTheVerifier() {
        noClasses()
                .that(JavaClass.Predicates.resideInAnyPackage(packages("model", "embed"))
                        .and(DescribedPredicate.not(VERIFIER)))
                .should()
                .accessClassesThat(VERIFIER)
                .check(SOURCE);
    }

    @Test
    void thePlannersPackagesKnowNothingOfOnosOrWhatItSupplies() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("model", "embed", "text", "format", "planner"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.onosproject..", "org.onlab..", "org.osgi..", "org.apache.karaf..", "org.slf4j..")
                .check(SOURCE);
    }

    @Test
    void theModelUsesNoLibraryButGuava() {
        classes()
                .that()
                .resideInAnyPackage(packages("model"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.chainloom.model..", "java..", "com.google.common..", "com.google.errorprone..")
                .check(SOURCE);
    }

    @Test
    void decisionsReadNoServiceAndNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("control.decide"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.chainloom.control.lead..",
                        "org.chainloom.control.install..",
                        "org.chainloom.control.onos..",
                        "org.slf4j..",
                        "java.util.concurrent..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(System|Thread|Instant|Clock|Random|ChainStore|Replica|Solver|Bandwidth|\\w+Service)")
                .check(SOURCE);
    }

    @Test
    void onlyTheCommitterWritesRecordsAndOwnsTheLeadersLedger() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("control.lead", "control.install", "control.onos"))
                .and()
                .doNotHaveSimpleName("Committer")
                .and()
                .doNotHaveSimpleName("Journal")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Journal|Ledger|History)")
                .orShould()
                .callMethod(Records.class, "write", ChainRecord.class)
                .check(SOURCE);
    }

    @Test
    void onlyEmbedUsesOrTools() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("embed"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google.ortools..", "com.google.protobuf..")
                .check(SOURCE);
    }

    @Test
    void theBundleUsesNothingThatIsLeftOutOfIt() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("planner", "format.topology"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.chainloom.format.topology..", "picocli..", "com.google.ortools")
                .check(SOURCE);
    }
}
