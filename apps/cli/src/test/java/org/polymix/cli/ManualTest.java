package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the manual shows. */
class ManualTest {
    private static final Path ROOT = Path.of("../..");

    /** The pages on which every block of text is an excerpt of what their commands print. */
    private static final Set<String> WITH_OUTPUT =
            Set.of("getting-started.md", "counts.md", "trial.md", "joint.md", "related.md");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(ROOT.resolve("README.md")),
                    pages.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList()
                    .stream();
        }
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Files that a page's commands write, and then read, go to a folder of their own. */
    private static String place(String word, Path folder) {
        return word.matches("(\\w+=)?examples/.*")
                ? word.replace("examples/", ROOT.resolve("examples") + "/")
                : word.matches("[\\w-]+\\.(json|csv|html)|results")
                        ? folder.resolve(word).toString()
                        : word;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandWorksAndPrintsWhatThePageShows(Path page, @TempDir Path folder) throws IOException {
        StringBuilder printed = new StringBuilder();
        for (String line : String.join("", blocks(page, "sh"))
                .replace("\\\n", " ")
                .lines()
                .filter(line -> line.startsWith("./polymix "))
                .toList()) {
            Run run = Run.of(Pattern.compile("'([^']*)'|(\\S+)")
                    .matcher(line)
                    .results()
                    .skip(1)
                    .map(word -> word.group(1) == null ? place(word.group(2), folder) : word.group(1))
                    .toArray(String[]::new));
            assertThat(run.code()).as("%s: %s", line, run.err()).isZero();
            printed.append(run.out().replace(folder + File.separator, ""));
        }
        if (WITH_OUTPUT.contains(page.getFileName().toString())) {
            List<String> shown =
                    blocks(page, "text").stream().map(ManualTest::singleSpaced).toList();
            assertThat(singleSpaced(printed.toString())).contains(shown);
        }
    }

    /** The widths of a table's columns depend on the folder that its files are in. */
    private static String singleSpaced(String text) {
        return text.replaceAll("\\s+", " ");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        assertThat(Pattern.compile("]\\((?!http)([^)#]+)")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    @Test
    void everyClassAndMethodInTheTablesOfEquationsIsWhereItsLinkLeads() throws IOException {
        Path page = ROOT.resolve("docs/equations.md");
        List<MatchResult> links = Pattern.compile("\\[`(\\w+)\\.?(\\w*)`]\\(([^)]+)\\)")
                .matcher(Files.readString(page))
                .results()
                .toList();
        assertThat(links).isNotEmpty();
        for (MatchResult link : links) {
            Path source = page.resolveSibling(link.group(3));
            assertThat(source).hasFileName(link.group(1) + ".java");
            String name = link.group(2).isEmpty() ? link.group(1) : link.group(2);
            assertThat(Files.readString(source))
                    .as(link.group())
                    .containsPattern("(?m)^( {4})?\\w[^=(\\n]* " + name + "[ (]");
        }
    }

    @Test
    void theJavaExamplesCompileAndRun(@TempDir Path folder) throws Exception {
        String imports = Stream.of(
                        "java.nio.file",
                        "java.util",
                        "org.polymix.api",
                        "org.polymix.api.fit",
                        "org.polymix.api.model",
                        "org.polymix.engine",
                        "org.polymix.formulas",
                        "org.polymix.inference",
                        "org.polymix.report",
                        "org.polymix.tables")
                .map(name -> "import " + name + ".*;")
                .collect(Collectors.joining());
        String blocks = blocks(ROOT.resolve("docs/java-api.md"), "java").stream()
                .map(block -> "{" + block + "}")
                .collect(Collectors.joining())
                .replace("\"examples/", "\"../../examples/")
                .replaceAll("Path.of\\(\"(\\w+\\.\\w+)\"\\)", "folder.resolve(\"$1\")");
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                imports + "public class Manual { public static void run(Path folder) {" + blocks + "}}");
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Manual").getMethod("run", Path.class).invoke(null, folder);
        }
        assertThat(folder.resolve("sleep.html")).exists();
    }

    @Test
    void theTutorialShowsTheCodeOfTheExamplePlugins() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(ROOT.resolve("examples/plugins/src"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.append(Files.readString(file).replaceAll("\\s", ""));
            }
        }
        List<String> shown = blocks(ROOT.resolve("docs/plugins.md"), "java");
        // The first is the one-file family, which .ci/package builds from the page itself.
        assertThat(shown.subList(1, shown.size()))
                .isNotEmpty()
                .allMatch(block -> sources.indexOf(block.replaceAll("\\s", "")) >= 0);
    }
}
