package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.spi.Family;
import org.polymix.tables.Table;

/** Holds drop-in families that read a further column to closed forms, and to built-in families with an offset. */
class FamilyColumnsTest {
    private static final int ROWS = 120;
    private static final String SUCCESSES = "cbind(s, 8 - s) ~ x + arm + (1 | g)";

    @TempDir
    static Path folder;

    private static String data;
    private static Table rows;

    @BeforeAll
    static void dropInAndData() throws IOException {
        Path sources = Files.createDirectories(folder.resolve("sources"));
        Files.writeString(
                Files.createDirectories(sources.resolve("META-INF/services")).resolve(Family.class.getName()),
                "Own$Floor\nOwn$Exposed\nOwn$Delayed\nOwn$Improper\nOwn$Known\n");
        Path source = Files.copy(Path.of("src/test/resources/columns/Own.java.txt"), sources.resolve("Own.java"));
        DropInTest.tool("javac", "-proc:none", source.toString());
        DropInTest.tool("jar", "-c", "-f", file("own.jar"), "-C", sources.toString(), ".");
        Random random = new Random(3);
        double[] effects = DoubleStream.generate(random::nextGaussian).limit(12).toArray();
        List<String> lines = new ArrayList<>(List.of("g,x,arm,c,days,s,n,z,t,y,side"));
        for (int i = 0; i < ROWS; i++) {
            double x = random.nextGaussian();
            double eta = -1 + 0.7 * x + 0.5 * (i % 2) + 0.6 * effects[i / 10];
            double floor = 0.1 * (1 + i % 4);
            int days = 1 + random.nextInt(20);
            long count = successes(random, 1000, days * Math.exp(eta) / 1000);
            lines.add(Stream.of(
                            i / 10,
                            x,
                            i % 2 == 0 ? "a" : "b",
                            floor,
                            days,
                            successes(random, 8, chance(floor, eta)),
                            count,
                            random.nextDouble() < 0.3 ? 0 : count,
                            days - Math.exp(eta) * Math.log(random.nextDouble()),
                            days + eta + random.nextGaussian(),
                            i % 7 == 0 ? "right" : "none")
                    .map(String::valueOf)
                    .collect(Collectors.joining(",")));
        }
        data = Files.write(folder.resolve("rows.csv"), lines).toString();
        rows = Table.read(Path.of(data));
    }

    private static long successes(Random random, int trials, double chance) {
        return random.doubles(trials).filter(uniform -> uniform < chance).count();
    }

    private static double chance(double floor, double eta) {
        return floor + (1 - floor) / (1 + Math.exp(-eta));
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }

    /** Takes the arguments, and then further ones that are apart by spaces. */
    private static Run run(String flags, String... args) {
        return Run.of(Stream.of(Stream.of(args), Stream.of(flags.split(" ")), Stream.of("--plugins", folder.toString()))
                .flatMap(some -> some)
                .filter(arg -> !arg.isEmpty())
                .toArray(String[]::new));
    }

    private static JsonNode fit(String name, String formula, String flags) throws IOException {
        return run(flags, "fit", data, formula, "--json", "--save", file(name), "--fitted", file(name + ".csv"))
                .json();
    }

    private static Table fitted(String name) {
        return Table.read(folder.resolve(name + ".csv"));
    }

    private static Table output(String flags, String... args) throws IOException {
        Run run = run(flags, args);
        assertThat(run.code()).as(run.err()).isZero();
        return Table.read(Files.writeString(folder.resolve("output.csv"), run.out()));
    }

    private static Table predict(String name, String flags) throws IOException {
        return output(flags, "predict", file(name), data);
    }

    private static double[] each(IntToDoubleFunction ofRow) {
        return IntStream.range(0, ROWS).mapToDouble(ofRow).toArray();
    }

    private static void assertClose(double[] found, double[] expected, double tolerance) {
        for (int i = 0; i < expected.length; i++) {
            assertThat(found[i])
                    .as("row %d", i)
                    .isCloseTo(expected[i], within(tolerance * (1 + Math.abs(expected[i]))));
        }
    }

    @Test
    void aFloorEntersTheFittedValuesAndPredictions() throws IOException {
        fit("floor", SUCCESSES, "--family floor --column c=c");
        double[] c = rows.numbers("c");
        Table link = predict("floor", "--scale link");
        double[] eta = link.numbers("prediction");
        double[] errors = link.numbers("se");
        double[] p = each(i -> chance(c[i], eta[i]));
        double[] shares = fitted("floor").numbers("observed");
        assertClose(fitted("floor").numbers("fitted"), p, 1e-9);
        assertClose(
                fitted("floor").numbers("pearson"),
                each(i -> (shares[i] - p[i]) / Math.sqrt(p[i] * (1 - p[i]) / 8)),
                1e-9);
        Table means = predict("floor", "");
        assertClose(means.numbers("prediction"), p, 1e-9);
        assertClose(means.numbers("residual"), each(i -> shares[i] - p[i]), 1e-9);
        assertClose(means.numbers("se"), each(i -> errors[i] * (p[i] - c[i]) * (1 - p[i]) / (1 - c[i])), 1e-6);
        Path bare = Files.writeString(folder.resolve("bare.csv"), "g,x,arm\n1,0,a\n");
        run("", "predict", file("floor"), bare.toString()).isRefusal("'c'");
    }

    @Test
    void aFloorEntersUnderAnotherLink() throws IOException {
        fit("cloglog", SUCCESSES, "--family floor --column c=c --link cloglog");
        double[] c = rows.numbers("c");
        double[] eta = predict("cloglog", "--scale link").numbers("prediction");
        assertClose(fitted("cloglog").numbers("fitted"), each(i -> 1 - (1 - c[i]) * Math.exp(-Math.exp(eta[i]))), 1e-9);
    }

    @Test
    void marginalMeansHoldAColumnAtItsMeanOrWhereItIsAskedFor() throws IOException {
        String flags = "--family floor --column c=c --means arm";
        double eta = fit("means", SUCCESSES, flags).at("/means/0/estimate").asDouble();
        JsonNode atMean = fit("means", SUCCESSES, flags + " --scale response");
        assertThat(atMean.at("/means/0/estimate").asDouble()).isCloseTo(chance(0.25, eta), within(1e-9));
        assertThat(atMean.at("/pairs/0/estimate").asDouble())
                .as("no odds ratio")
                .isNegative();
        JsonNode chosen = run("--json --means arm|c --at c=0.5,0.1 --scale response", "summary", file("means"))
                .json();
        assertThat(chosen.at("/means/0/estimate").asDouble()).isCloseTo(chance(0.5, eta), within(1e-9));
        assertThat(chosen.at("/means/2/estimate").asDouble()).isCloseTo(chance(0.1, eta), within(1e-9));
    }

    @Test
    void drawsAndTheBootstrapKeepTheFloor() throws IOException {
        JsonNode fit = fit("drawn", SUCCESSES, "--family floor --column c=c");
        Table draws = output("-n 50 --keep-effects", "simulate", file("drawn"));
        double mean = IntStream.rangeClosed(1, 50)
                        .mapToDouble(
                                k -> DoubleStream.of(draws.numbers("sim_" + k)).sum())
                        .sum()
                / (50 * 8 * ROWS);
        assertThat(mean)
                .isCloseTo(DoubleStream.of(fitted("drawn").numbers("fitted")).sum() / ROWS, within(0.01));
        JsonNode first = run("-n 30 --json", "bootstrap", file("drawn")).json().at("/intervals/0");
        assertThat(fit.at("/fixed/0/estimate").asDouble())
                .isBetween(first.get("lower").asDouble(), first.get("upper").asDouble());
    }

    @Test
    void closedFormsThatCannotSeeAnExposureAreSetAside() throws IOException {
        String few = Files.writeString(folder.resolve("few.csv"), "g,x,arm,days\n1,0.3,a,2\n99,-1,b,15\n")
                .toString();
        for (String model :
                List.of("n|", "z|--zero-inflated x", "z|--truncated --zero-inflated 1", "n|--censored side")) {
            String formula = model.charAt(0) + " ~ x + arm + (1 | g)";
            String flags = model.substring(2);
            fit("own", formula, "--family exposed --column c=days " + flags);
            fit("peer", formula + " + offset(log(days))", "--family poisson " + flags);
            for (String column : List.of("fitted", "pearson", "quantile", "deviance")) {
                assertThat(fitted("own").numbers(column))
                        .as("%s of %s", column, model)
                        .containsExactly(fitted("peer").numbers(column), within(2e-3));
            }
            for (String kind : List.of("--random averaged", "--type zero", "--type conditional")) {
                Table own = output(kind, "predict", file("own"), few);
                Table peer = output(kind, "predict", file("peer"), few);
                assertClose(own.numbers("prediction"), peer.numbers("prediction"), 1e-3);
                assertClose(own.numbers("se"), peer.numbers("se"), 1e-3);
            }
        }
    }

    @Test
    void checksRatiosAndSharesTakeAnExposure() throws IOException {
        String flags = " --checks --r2 --means arm --scale response";
        JsonNode own = fit("own", "n ~ x + arm + (1 | g)", "--family exposed --column c=days" + flags);
        double days = DoubleStream.of(rows.numbers("days")).average().orElseThrow();
        JsonNode peer =
                fit("peer", "n ~ x + arm + offset(log(days)) + (1 | g)", "--family poisson --at days=" + days + flags);
        for (String path :
                List.of("/checks/0/observed", "/checks/1/expected", "/means/1/estimate", "/pairs/0/estimate")) {
            assertThat(own.at(path).asDouble())
                    .as(path)
                    .isPositive()
                    .isCloseTo(peer.at(path).asDouble(), within(1e-3));
        }
        double[] eta = predict("own", "--scale link --random none").numbers("prediction");
        double centre = DoubleStream.of(eta).sum() / ROWS;
        double fixed =
                DoubleStream.of(eta).map(e -> (e - centre) * (e - centre)).sum() / (ROWS - 1);
        double spread = fixed + own.at("/random/0/covariance/0/0").asDouble();
        double residual = Math.log1p(1 / (days * Math.exp(centre + spread / 2)));
        assertThat(own.at("/explained/0/estimate").asDouble()).isCloseTo(fixed / (spread + residual), within(1e-6));
    }

    @Test
    void eachResponseOfAJointModelHasItsOwnColumn() throws IOException {
        Files.writeString(folder.resolve("joint.toml"), """
            [[response]]
            data = "rows.csv"
            formula = "n ~ x + (1 | p | g)"
            family = "exposed"
            columns = { c = "days" }

            [[response]]
            name = "s"
            data = "rows.csv"
            formula = "cbind(s, 8 - s) ~ x + (1 | p | g)"
            family = "floor"
            columns = { c = "c" }
            """);
        run("--json", "fit", file("joint.toml"), "--save", file("joint"), "--fitted", file("joint.csv"))
                .json();
        double[] counts = predict("joint", "--response n --scale link").numbers("prediction");
        double[] shares = predict("joint", "--response s --scale link").numbers("prediction");
        double[] means = fitted("joint").numbers("fitted");
        assertClose(means, each(i -> rows.numbers("days")[i] * Math.exp(counts[i])), 1e-9);
        assertClose(each(i -> means[ROWS + i]), each(i -> chance(rows.numbers("c")[i], shares[i])), 1e-9);
    }

    @Test
    void aStudyFindsItsTruth() throws IOException {
        Files.writeString(folder.resolve("study.toml"), """
            replicates = 10
            methods = ["laplace"]

            [design]
            generator = "factorial"
            levels = { g = 30, row = 5 }
            covariates = { c = "uniform(0.2, 0.5)" }

            [[response]]
            formula = "y ~ 1 + (1 | g)"
            family = "floor"
            columns = { c = "c" }
            trials = 20
            fixed = { "(Intercept)" = -0.5 }

            [covariance]
            g = 0.2
            """);
        Run run = run("", "study", file("study.toml"), "--out", file("study"));
        assertThat(run.code()).as(run.err()).isZero();
        assertClose(Table.read(folder.resolve("study/summary.csv")).numbers("bias"), new double[2], 0.1);
    }

    @Test
    void aGroupBelowItsFloorIsPredictedAtTheFloor() throws IOException {
        Path low = Files.writeString(
                folder.resolve("low.csv"), "arm,s,c\na,1,0.25\na,2,0.25\na,0,0.25\nb,6,0.25\nb,5,0.25\n");
        run("--family floor --column c=c", "fit", low.toString(), "cbind(s, 8 - s) ~ arm", "--save", file("low"));
        double[] found = output("", "predict", file("low"), low.toString()).numbers("prediction");
        assertClose(found, new double[] {0.25, 0.25, 0.25, 11.0 / 16}, 1e-4);
    }

    @Test
    void aColumnMayMoveTheSupport() throws IOException {
        fit("delayed", "t ~ x + (1 | g)", "--family delayed --column c=days");
        double[] days = rows.numbers("days");
        double[] t = rows.numbers("t");
        double[] eta = predict("delayed", "--scale link --no-se").numbers("prediction");
        assertClose(fitted("delayed").numbers("fitted"), each(i -> days[i] + Math.exp(eta[i])), 1e-8);
        assertClose(fitted("delayed").numbers("pearson"), each(i -> (t[i] - days[i]) / Math.exp(eta[i]) - 1), 1e-6);
        double[] draws = output("", "simulate", file("delayed")).numbers("sim_1");
        assertThat(DoubleStream.of(each(i -> draws[i] - days[i])).min().orElseThrow())
                .isPositive();
    }

    @Test
    void censoringNeedsTailsThatSeeTheColumns() throws IOException {
        run("--family delayed --column c=days --censored side", "fit", data, "t ~ x")
                .isRefusal("withColumns");
        String flags = " --censored side --parameter sigma~arm";
        fit("own", "y ~ x + (1 | g)", "--family known --column c=days" + flags);
        fit("peer", "y ~ x + offset(days) + (1 | g)", "--family normal" + flags);
        for (String column : List.of("fitted", "pearson", "quantile", "deviance")) {
            assertThat(fitted("own").numbers(column))
                    .as(column)
                    .containsExactly(fitted("peer").numbers(column), within(1e-3));
        }
    }

    @Test
    void aDensityThatIsNoDistributionGivesNoNumbers() throws IOException {
        fit("improper", "n ~ x", "--family improper --column c=c");
        assertThat(fitted("improper").numbers("fitted")).containsOnly(Double.NaN);
        assertThat(fitted("improper").numbers("quantile")).containsOnly(Double.NaN);
        assertThat(run("", "predict", file("improper"), data).err()).contains("total is not one");
        run("", "simulate", file("improper")).isRefusal("total of one");
        assertThat(run("", "plugins", "improper", "--check").out()).contains("FAILED", "c=0.125");
    }

    @Test
    void theContractHoldsAtColumnsThatAreNotZero() {
        for (String family : List.of("floor", "delayed", "known")) {
            Run run = run("", "plugins", family, "--check");
            assertThat(run.code()).as(run.out()).isZero();
        }
    }
}
