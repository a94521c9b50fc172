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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.polymix.api.PolymixException;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;
import org.polymix.report.Report;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final Path ROOT = Path.of("../..");
    private static final String[] PLUGINS = {
        "org.polymix.family..", "org.polymix.structure..", "org.polymix.relation..", "org.polymix.approximation.."
    };
    private static final String[] ENGINE = {
        "org.polymix.engine..", "org.polymix.iterative..", "org.polymix.sparse..", "org.polymix.dense.."
    };
    private static final String[] PLUGIN_FOLDERS = {"families", "covariance-structures", "approximations"};
    private static final List<Class<? extends Plugin>> POINTS =
            List.of(Family.class, Modifier.class, CovarianceStructure.class, Relation.class, Approximation.class);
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

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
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
        Set<String> provided = new HashSet<>();
        for (Path file : files("module-info.java", PLUGIN_FOLDERS)) {
            String text = Files.readString(file);
            assertThat(text).contains("provides ").doesNotContain("exports ");
            assertThat(bom).contains("-" + file.getName(file.getNameCount() - 5) + "</artifactId>");
            for (MatchResult provides : matches("provides (\\S+) with([^;]+);", text)) {
                List<String> listed =
                        Files.readAllLines(file.resolveSibling("../resources/META-INF/services/" + provides.group(1)));
                assertThat(listed.stream().map(name -> name.replace('$', '.')))
                        .containsExactly(provides.group(2).strip().split(",\\s*"));
                provided.add(provides.group(1));
            }
        }
        assertThat(provided)
                .hasSameElementsAs(POINTS.stream().map(Class::getName).toList());
    }

    @Test
    void pluginsReadOnlyWhatIsExportedToEveryone() throws IOException {
        List<Path> descriptors = files("module-info.java", PLUGIN_FOLDERS);
        String api = Files.readString(ROOT.resolve("engine-api/api/src/main/java/module-info.java"));
        List<String> exported = matches("exports ([\\w.]+);", api).stream()
                .map(match -> match.group(1))
                .toList();
        for (Path file : descriptors) {
            String text = Files.readString(file);
            String module = matches("(?m)^module ([\\w.]+)", text).get(0).group(1);
            assertThat(matches("requires [a-z ]*(org\\.polymix[\\w.]+);", text))
                    .as(module)
                    .extracting(match -> match.group(1))
                    .containsExactly("org.polymix.api");
            assertThat(api).as("The friends of the API").doesNotContainPattern(Pattern.quote(module) + "[,;]");
            DescribedPredicate<JavaClass> closed = JavaClass.Predicates.resideInAPackage("org.polymix..")
                    .and(JavaClass.Predicates.resideOutsideOfPackage(module + ".."))
                    .and(JavaClass.Predicates.resideOutsideOfPackages(exported.toArray(String[]::new)));
            noClasses()
                    .that()
                    .resideInAPackage(module + "..")
                    .should()
                    .dependOnClassesThat(closed)
                    .check(SOURCE);
        }
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        assertThat(files(
                                ".java",
                                "engine-api",
                                "engine-em",
                                "families",
                                "covariance-structures",
                                "approximations",
                                "apps")
                        .stream()
                        .map(file -> file.getFileName().toString())
                        .filter(name -> !name.endsWith("-info.java")))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyDefaultsAreNamed() throws IOException {
        List<String> names = POINTS.stream()
                .flatMap(point -> Run.ENGINE.plugins(point).stream())
                .map(Plugin::name)
                .toList();
        Map<String, List<String>> defaults = Map.of(
                "Abilities.java",
                List.of("us", "diag"),
                "ResponseOptions.java",
                List.of("normal", "censored", "truncated", "zero-inflated"),
                // The option --student, which is not the family.
                "VamCommand.java",
                List.of("student"),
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
