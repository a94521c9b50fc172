package org.polymix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.inference.Means;
import org.polymix.inference.MeansOptions;
import org.polymix.inference.SavedFit;
import org.polymix.sports.Games;
import org.polymix.sports.RankingModel;
import org.polymix.sports.RankingOptions;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.valueadded.ValueAddedModel;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ReportTest {
    private static final Engine ENGINE = Polymix.engine();

    /** The body is well-formed XML, so a strict parser shows what a browser would make of it. */
    private static Document body(Report report) throws Exception {
        String html = report.html();
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(
                        new StringReader(html.substring(html.indexOf("<body>"), html.indexOf("</html>")))));
    }

    @Test
    void aTeamsNameStaysTextAndItsDiscGrowsWithItsWins() throws Exception {
        Table games = Table.read(Path.of("../../examples/league/games.csv"));
        for (String side : List.of("home", "away")) {
            Column teams = games.column(side);
            games = games.with(
                    side,
                    IntStream.range(0, games.rows())
                            .mapToObj(teams::text)
                            .map(team -> team.replace("Fernhaven", "<script>\"&"))
                            .toArray(String[]::new));
        }
        RankingModel model = RankingModel.of(Games.of(games), RankingOptions.defaults());
        Report report = Report.of(
                ENGINE, model, model.fit(ENGINE, FitOptions.defaults()).fit());
        NodeList discs = body(report).getElementsByTagName("circle");
        assertThat(discs.getLength()).isEqualTo(60);
        assertThat(discs.item(0).getTextContent()).isEqualTo("1. <script>\"&");
        assertThat(IntStream.range(0, 60)
                        .mapToObj(k -> -Double.parseDouble(((Element) discs.item(k)).getAttribute("r")))
                        .toList())
                .isSorted();
        assertThat(report.html()).doesNotContain("<script", "http", "NaN");
    }

    @Test
    void aFieldHasAPanelForEachSeriesUpToALimit() throws Exception {
        Random random = new Random(2);
        Table table = Table.builder("waves")
                .numbers(
                        "t",
                        IntStream.range(0, 280).mapToDouble(row -> row % 20).toArray())
                .numbers(
                        "g",
                        IntStream.range(0, 280)
                                .mapToDouble(row -> Math.floor(row / 20.0))
                                .toArray())
                .numbers(
                        "y",
                        IntStream.range(0, 280)
                                .mapToDouble(row -> Math.sin(row / 3.0) + random.nextGaussian() / 2)
                                .toArray())
                .build();
        Design design = Design.of(ResponseSpec.of(table, "y ~ (1 | matern(t, by = g))"));
        Report report = Report.of(ENGINE, design, ENGINE.fit(design.model()));
        assertThat(report.html())
                .contains("12 of 14 panels", "Share of variance", "range")
                .doesNotContain("NaN");
        NodeList shapes = body(report).getElementsByTagName("polygon");
        assertThat(shapes.getLength()).isEqualTo(12);
        assertThat(((Element) shapes.item(0)).getAttribute("points").split(" ", -1))
                .hasSize(40);
    }

    @Test
    void aLargeFitGivesASmallPage() throws Exception {
        Random random = new Random(1);
        double[] groups =
                IntStream.range(0, 100_000).mapToDouble(row -> row % 5000).toArray();
        Table table = Table.builder("large")
                .numbers("g", groups)
                .numbers(
                        "y",
                        DoubleStream.of(groups)
                                .map(g -> Math.sin(g) + random.nextGaussian())
                                .toArray())
                .build();
        Model model = Design.of(ResponseSpec.of(table, "y ~ (1 | g)")).model();
        Report report = Report.of(ENGINE, model, ENGINE.fit(model), "Large");
        assertThat(report.html()).hasSizeLessThan(200_000).contains("of 5000", "Q–Q");
        assertThat(body(report).getElementsByTagName("svg").getLength()).isEqualTo(5);
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedOverloadsGiveTheSamePages() {
        Path folder = Path.of("../inference/src/test/resources/format-1");
        SavedFit games = SavedFit.read(folder.resolve("rank.json"));
        RankingModel league = (RankingModel)
                games.restate(ENGINE, List.of(Table.read(Path.of(games.data().get(0)))));
        assertThat(Report.of(ENGINE, league, league.ranking(ENGINE, games.fit()))
                        .html())
                .contains("<h2>Teams</h2>")
                .isEqualTo(Report.of(ENGINE, league, games.fit()).html());
        SavedFit scores = SavedFit.read(folder.resolve("vam.json"));
        ValueAddedModel cohort = (ValueAddedModel)
                scores.restate(ENGINE, List.of(Table.read(Path.of(scores.data().get(0)))));
        assertThat(Report.of(ENGINE, cohort, cohort.effects(scores.fit())).html())
                .contains("<h2>Teachers</h2>")
                .isEqualTo(Report.of(ENGINE, cohort, scores.fit()).html());
    }

    @Test
    void meansArePlottedWithAnIntervalEachAndTheReportIsNotChanged() throws Exception {
        Design design = Design.of(ResponseSpec.of(
                Table.read(Path.of("../../examples/data/sleepstudy.csv")), "Reaction ~ factor(Days) + (1 | Subject)"));
        Fit fit = ENGINE.fit(design.model());
        Report plain = Report.of(ENGINE, design, fit);
        Report full = plain.withMeans(
                Means.of(ENGINE, design, fit, MeansOptions.of("Days").withLevel(0.9)));
        assertThat(body(full).getDocumentElement().getTextContent())
                .contains("Marginal means of Days", "90% confidence", "Days0 - Days9");
        assertThat(full.html().split("class=\"range\"", -1))
                .hasSize(plain.html().split("class=\"range\"", -1).length + 10);
    }
}
