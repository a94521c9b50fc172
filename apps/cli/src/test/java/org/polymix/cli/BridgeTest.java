package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.cli.BridgeClient.Message;
import org.polymix.cli.BridgeClient.Reply;
import org.polymix.tables.Table;

/** The limit only turns a bridge that hangs into a failure. */
@Timeout(300)
class BridgeTest {
    private static final String POINTS = "points ~ site + (1 | offense) + (1 | defense)";
    private static final Table SCORES = Table.read(Path.of(Run.SCORES));
    private static final List<String> DOSES = List.of("none", "löw", "high");

    private final BridgeClient bridge = new BridgeClient();

    BridgeTest() throws IOException {}

    @AfterEach
    void endInput() throws IOException, InterruptedException {
        bridge.close();
        bridge.awaitEnd();
    }

    private static Message points(String... flags) {
        return new Message(Stream.concat(Stream.of("fit", "data", POINTS, "--family", "poisson"), Stream.of(flags))
                        .toArray(String[]::new))
                .table("data", SCORES);
    }

    /** The means of y are 2, 5 and 11 at the three doses. */
    private static Message doses(String formula) {
        Message message = new Message("fit", "data", formula, "--json", "--save", "fit");
        message.numbers("data", "y", 1, 3, 4, 6, 10, 12);
        return message;
    }

    private static Message prediction(Reply fit) {
        return new Message("predict", "saved", "new", "--out", "out").text("saved", fit.saved());
    }

    private static void assertFixed(Reply fit, List<String> names, double... estimates) throws IOException {
        JsonNode fixed = fit.json().get("fixed");
        assertThat(fixed.findValuesAsText("name")).isEqualTo(names);
        assertThat(fixed.findValues("estimate").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(estimates, within(1e-8));
    }

    @Test
    void aFitAndItsPredictionsAreThoseOfTheCommandLine(@TempDir Path folder) throws IOException {
        assertThat(bridge.hello.get("protocol").asInt()).isEqualTo(1);
        String file = folder.resolve("fit.json").toString();
        JsonNode expected = Run.of(Run.scores(POINTS, "--json", "--save", file)).json();
        Reply fit = bridge.ask(points("--json", "--save", "fit"));
        for (String key : List.of("fixed", "random", "logLik")) {
            assertThat(fit.json().get(key)).isEqualTo(expected.get(key));
        }
        assertThat(Path.of("fit")).doesNotExist();
        Path predicted = folder.resolve("predicted.csv");
        Run.of("predict", file, Run.SCORES, "--out", predicted.toString());
        assertThat(bridge.ask(prediction(fit).table("new", SCORES)).numbers("prediction"))
                .containsExactly(Table.read(predicted).numbers("prediction"), within(1e-9));
    }

    @Test
    void relativePathsAreTakenFromTheRequestsFolder(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "y,g\n1,a\n2,a\n4,b\n6,b\n9,c\n8,c\n");
        Files.writeString(folder.resolve("kin.csv"), "g,a,b,c\na,1,0.5,0\nb,0.5,1,0\nc,0,0,1\n");
        String here = folder.toString();
        Message fit = new Message(
                "fit", "rows.csv", "y ~ (1 | known(g, kin))", "--with", "kin=kin.csv", "--save", "fit.json", "--json");
        assertThat(bridge.ask(fit.with("folder", here))
                        .json()
                        .at("/observations/y")
                        .asInt())
                .isEqualTo(6);
        Reply again = bridge.ask(new Message("summary", "fit.json", "--fitted", "fitted.csv").with("folder", here));
        assertThat(again.exit()).as("%s", again.remarks()).isZero();
        assertThat(Table.read(folder.resolve("fitted.csv")).numbers("observed")).containsExactly(1, 2, 4, 6, 9, 8);
        assertThat(bridge.ask(new Message("summary", "fit.json")).exit()).isEqualTo(2);
    }

    @Test
    void aFolderThatJavaCannotNameHarmsNoRequestWithoutPaths() throws IOException {
        assertThat(bridge.ask(points("--save", "fit").with("folder", "/no\0where"))
                        .exit())
                .isZero();
    }

    @Test
    void aSavedFileInTheFolderFindsTheTableThatIsSent(@TempDir Path folder) throws IOException {
        assertThat(bridge.ask(points("--save", "fit.json").with("folder", folder.toString()))
                        .exit())
                .isZero();
        Message summary = new Message("summary", "fit.json", "--json").table("data", SCORES);
        assertThat(bridge.ask(summary.with("folder", folder.toString()))
                        .json()
                        .get("converged")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aDocumentComesBeforeTheResultAndServesAsASavedFit() throws IOException {
        Message message = doses("y ~ x").with("returns", List.of()).with("documents", List.of("fit"));
        message.numbers("data", "x", 0, 0, 1, 1, 2, 2);
        int id = bridge.send(message);
        JsonNode document = bridge.next();
        assertThat(document.toString()).startsWith("{\"id\":" + id + ",\"type\":\"document\"");
        Reply fit = bridge.reply(id);
        assertFixed(fit, List.of("(Intercept)", "x"), 1.5, 4.5);
        assertThat(fit.saved()).isEmpty();
        assertThat(Path.of("fit")).doesNotExist();
        Message later = new Message("predict", "saved", "new", "--out", "out")
                .text("saved", document.get("content").toString());
        later.numbers("new", "x", 3);
        assertThat(bridge.ask(later).numbers("prediction")).containsExactly(new double[] {15}, within(1e-8));
    }

    @Test
    void declaredLevelsKeepTheirOrderAndAMissingCellIsAWarning() throws IOException {
        Message message = doses("y ~ dose");
        message.labels("data", "dose", DOSES, 1, 1, 2, 2, 3, 0).put("factor", true);
        Reply fit = bridge.ask(message);
        assertFixed(fit, List.of("(Intercept)", "doselöw", "dosehigh"), 2, 3, 8);
        assertThat(fit.remarks()).singleElement().asString().startsWith("warning: 1 of 6 rows");
    }

    @Test
    void contrastsSurviveASavedFit() throws IOException {
        Message message = doses("y ~ dose");
        message.labels("data", "dose", DOSES, 1, 1, 2, 2, 3, 3)
                .put("factor", true)
                .putObject("contrasts")
                .put("block", message.block(1, 0, -1, 0, 1, -1))
                .putArray("names")
                .add(".a")
                .add(".b");
        Reply fit = bridge.ask(message);
        assertFixed(fit, List.of("(Intercept)", "dose.a", "dose.b"), 6, -4, -1);
        Message later = prediction(fit);
        later.labels("new", "dose", List.of("high", "none"), 1, 2);
        assertThat(bridge.ask(later).numbers("prediction")).containsExactly(new double[] {11, 2}, within(1e-8));
    }

    private static void addBasis(Message message, String table, double... x) {
        message.numbers(table, "f(x)", x).putArray("columns").add("f(x)1").add("f(x)2");
        message.numbers(table, "f(x)1", x);
        message.numbers(
                table, "f(x)2", Arrays.stream(x).map(value -> value * value).toArray());
    }

    @Test
    void aMatrixSurvivesASavedFit() throws IOException {
        Message message = doses("y ~ `f(x)`");
        addBasis(message, "data", 0, 0, 1, 1, 2, 2);
        Reply fit = bridge.ask(message);
        assertFixed(fit, List.of("(Intercept)", "f(x)1", "f(x)2"), 2, 1.5, 1.5);
        Message later = prediction(fit);
        addBasis(later, "new", 3);
        assertThat(bridge.ask(later).numbers("prediction")).containsExactly(new double[] {20}, within(1e-8));
    }

    @Test
    void furtherResponsesMakeTheModelOfAFile() throws IOException {
        String scores = "points ~ 0 + site + (1 | team | offense) + (1 | team | -defense)";
        String wins = "home_win ~ 0 + at_home + (1 | team | home - away)";
        JsonNode found = bridge.ask(new Message("fit", "scores", scores, "--family", "poisson", "--json")
                        .with("responses", List.of(List.of("wins", wins, "--family", "probit")))
                        .table("scores", SCORES)
                        .table("wins", Table.read(Path.of(Run.EXAMPLES, "league/wins.csv"))))
                .json();
        JsonNode expected =
                Run.of("fit", Run.LEAGUE, "--method", "laplace", "--json").json();
        assertThat(found.get("fixed")).isEqualTo(expected.get("fixed"));
        assertThat(found.get("random")).isEqualTo(expected.get("random"));
    }

    @Test
    void aCancellationStopsARunningCommandAndAWaitingOneButNoLaterOne() throws IOException {
        Message endless = new Message("bootstrap", "saved", "-n", "1000000")
                .with("progress", true)
                .text("saved", bridge.ask(points("--save", "fit")).saved())
                .table("data", SCORES);
        int running = bridge.send(endless);
        assertThat(bridge.next().get("type").asText()).isEqualTo("progress");
        int waiting = bridge.send(endless);
        bridge.write("{\"protocol\": 1, \"id\": " + waiting + ", \"cancel\": true}\n");
        assertThat(bridge.reply(running).exit()).isEqualTo(1);
        assertThat(bridge.reply(waiting).exit()).isEqualTo(1);
        assertThat(bridge.ask(points("--json")).json().get("converged").asBoolean())
                .isTrue();
    }

    private void assertRefused(Message message, String cause) throws IOException {
        Reply reply = bridge.ask(message);
        assertThat(reply.exit()).isEqualTo(2);
        assertThat(reply.remarks())
                .singleElement()
                .asString()
                .startsWith("error: ")
                .contains(cause);
    }

    private void assertRefused(Consumer<Message> column, String cause) throws IOException {
        Message message = doses("y ~ x");
        column.accept(message);
        assertRefused(message, cause);
    }

    @Test
    void aBadRequestThatCanBeReadCostsOnlyItself() throws IOException {
        assertRefused(new Message("bridge"), "cannot start another");
        assertRefused(new Message().with("args", 3), "args");
        assertRefused(message -> message.column("data", "x", 9), "no block 9");
        assertRefused(message -> message.column("data", "x", message.block(new byte[7])), "whole cells");
        assertRefused(message -> message.numbers("data", "x", 1, 2), "has 2 rows");
        assertRefused(message -> message.labels("data", "x", DOSES, 1, 1, 2, 2, 3, 4), "the code 4");
        assertRefused(
                message -> message.labels("data", "x", DOSES, 1, 1, 2, 2, 3, 3)
                        .putObject("contrasts")
                        .put("block", message.block(1, 0))
                        .putArray("names")
                        .add("a"),
                "a finite weight for every level");
        assertFixed(bridge.ask(doses("y ~ 1")), List.of("(Intercept)"), 6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hello|The request",
                "{\"protocol\": 2, \"id\": 1}|needs the protocol 1",
                "{\"protocol\": 1, \"id\": 0}|an id from 1",
                "{\"id\": 1}|protocol",
                "{\"protocol\": 1, \"id\": 1, \"blocks\": [-1]}|-1 bytes"
            })
    void aRequestThatCannotBeReadEndsTheBridgeWithAnError(String line, String cause)
            throws IOException, InterruptedException {
        bridge.write(line + "\n");
        JsonNode error = bridge.next();
        assertThat(error.toString()).startsWith("{\"id\":0,\"type\":\"error\"");
        assertThat(error.get("text").asText()).contains(cause);
        bridge.awaitEnd();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"protocol\": 1, \"i", "{\"protocol\": 1, \"id\": 1, \"args\": [], \"blocks\": [8]}\nabc"})
    void aRequestThatIsCutShortIsNotRun(String text) throws IOException, InterruptedException {
        bridge.write(text);
        endInput();
        assertThat(bridge.hasMore()).isFalse();
    }
}
