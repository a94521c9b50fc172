package org.polymix.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.polymix.api.PolymixException;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.report.Report;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final Path ROOT = Path.of("../..");
    private static final String[] PLUGINS = {
        "org.polymix.family..", "org.polymix.structure..", "org.polymix.approximation.."
    };
    private static final String[] ENGINE = {
        "org.polymix.engine..",
        "org.polymix.iterative..",
        "org.polymix.sparse..",
        "org.polymix.iterative..",
        "org.polymix.dense.."
    };
    private static final Pattern TEST_OUTPUT = Pattern.compile(".*/target/([^/]+/)?test(-classes)?/.*");
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TEST_OUTPUT))
            .importPackages("org.polymix");

    private static List<Path> files(String ending, String... folders) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
                all.filter(file -> file.toString().endsWith(ending)
                                && file.toString().replace('\\', '/').contains("/src/main/"))
                        .forEach(found::add);
            }
        }
        assertThat(found).isNotEmpty();
        return found;
    }

    @Test
    void dataFlowsOneWay() {
        SlicesRuleDefinition.slices()
                .matching("org.polymix.(*)..")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
        noClasses()
                .that()
                .resideOutsideOfPackages(PLUGINS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PLUGINS)
                .check(SOURCE);
        noClasses()
                .that()
                .resideOutsideOfPackages(ENGINE)
                .and()
                .resideOutsideOfPackage("org.polymix.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ENGINE)
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAPackage("org.polymix.api..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("org.polymix.api..", "java..", "org.jspecify..")
                .check(SOURCE);
        noClasses()
                .that()
                .resideInAnyPackage(ENGINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.polymix.files..", "org.polymix.tables..", "org.polymix.formulas..")
                .check(SOURCE);
    }

    /**
     * Two released ties must stay: the API's exceptions lie in the package of Engine, and ModelSource has a
     * deprecated method that returns a Coder.
     */
    @Test
    void noPackageHasACircle() {
        SlicesRuleDefinition.slices()
                .matching("org.polymix.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("org.polymix.api.."),
                        JavaClass.Predicates.assignableTo(PolymixException.class))
                .ignoreDependency(ModelSource.class, Coder.class)
                .check(SOURCE);
        noClasses().should().callMethod(ModelSource.class, "coder").check(SOURCE);
    }

    @Test
    void inferenceAndReportsNameNoApplicationButInTheBridges() {
        DescribedPredicate<JavaClass> particular = JavaClass.Predicates.resideInAnyPackage(
                "org.polymix.sports..", "org.polymix.valueadded..", "org.polymix.formulas.application");
        noClasses()
                .that()
                .resideInAnyPackage("org.polymix.inference..", "org.polymix.report..", "org.polymix.study..")
                .and()
                .doNotBelongToAnyOf(Report.class)
                .should()
                .dependOnClassesThat(particular)
                .check(SOURCE);
        assertThat(SOURCE.get(Report.class).getCodeUnits())
                .filteredOn(unit -> unit.getRawParameterTypes().stream().anyMatch(particular)
                        || unit.getAccessesFromSelf().stream()
                                .anyMatch(access -> particular.test(access.getTargetOwner())))
                .hasSize(2)
                .allMatch(unit -> unit.isAnnotatedWith(Deprecated.class));
    }

    @Test
    void applicationsAreProvidedTwice() throws IOException {
        List<Path> lists = files(Application.class.getName(), "apps");
        assertThat(lists).hasSameSizeAs(SOURCE.get(Application.class).getAllSubclasses());
        for (Path list : lists) {
            assertThat(Files.readString(list.resolveSibling("../../../java/module-info.java")))
                    .containsIgnoringWhitespaces(
                            "provides " + Application.class.getName() + " with " + Files.readString(list) + ";");
        }
    }

    @Test
    void eachPackageOfTheEngineUsesOnlyThoseAboveIt() {
        List<String> packages = Stream.of(
                        "algebra", "problem", "precision", "posterior", "score", "solve", "result", "assembly")
                .map(name -> "org.polymix.engine." + name)
                .toList();
        for (int k = 1; k < packages.size(); k++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages.subList(0, k).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(packages.get(k))
                    .check(SOURCE);
        }
        noClasses()
                .that()
                .resideInAnyPackage("org.polymix.engine.solve", "org.polymix.engine.result")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Posterior")
                .check(SOURCE);
    }

    @Test
    void guiceOnlyAssembles() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.polymix.engine", "org.polymix.engine.assembly", "org.polymix.engine.guice")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "jakarta..")
                .check(SOURCE);
    }

    @Test
    void librariesKeepNoMutableStaticsAndPrintNothing() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.polymix.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(SOURCE);
    }

    @Test
    void pluginsExportNothingAndAreProvidedTwice() throws IOException {
        String bom = Files.readString(ROOT.resolve("engine-api/bom/pom.xml"));
        for (Path file : files("module-info.java", "families", "covariance-structures", "approximations")) {
            String text = Files.readString(file);
            Matcher provides = Pattern.compile("provides (\\S+) with([^;]+);").matcher(text);
            assertThat(text)
                    .contains("org.polymix.api;")
                    .doesNotContain("org.polymix.engine")
                    .doesNotContainPattern("exports [\\w.]+;");
            assertThat(bom).contains("-" + file.getName(file.getNameCount() - 5) + "</artifactId>");
            if (provides.find()) {
                List<String> listed =
                        Files.readAllLines(file.resolveSibling("../resources/META-INF/services/" + provides.group(1)));
                assertThat(text).doesNotContain("exports");
                assertThat(listed.stream().map(name -> name.replace('$', '.')))
                        .containsExactly(provides.group(2).strip().split(",\\s*"));
            }
        }
    }

    @Test
    void onlyDefaultsAreNamed() throws IOException {
        List<String> names = Stream.of(Family.class, CovarianceStructure.class, Approximation.class)
                .flatMap(point -> Run.ENGINE.plugins(point).stream())
                .map(Plugin::name)
                .toList();
        Map<String, List<String>> defaults = Map.of(
                "Abilities.java",
                List.of("us", "diag"),
                "ResponseSpec.java",
                List.of("normal"),
                "RankCommand.java",
                List.of("poisson", "probit"),
                // The word for a sampled likelihood that needed no draws, which is not the method's name.
                "Comparison.java",
                List.of("exact"),
                // The sample commands whose classes are archived for a quick start.
                "Training.java",
                names,
                // Those that warm up the bridge.
                "Rehearsal.java",
                names);
        for (Path file : files(".java", "engine-em", "apps/formulas", "apps/inference", "apps/cli")) {
            String code = Files.readString(file).replaceAll("(?m)^ *(/\\*)?\\*.*", "");
            assertThat(names.stream().filter(name -> code.contains('"' + name + '"')))
                    .as("%s", file)
                    .isSubsetOf(defaults.getOrDefault(file.getFileName().toString(), List.of()));
        }
    }
}
