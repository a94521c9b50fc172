package org.polymix.sports.application;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.files.Node;
import org.polymix.files.ResultTable;
import org.polymix.files.html.Chart;
import org.polymix.files.html.ChartAxis;
import org.polymix.files.html.IntervalPlots;
import org.polymix.files.html.IntervalPlots.Mark;
import org.polymix.files.html.Page;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.sports.Skill;
import org.polymix.sports.TeamRating;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** Models of a league, whose report shows the teams' offense against their defense. */
public final class LeagueApplication implements Application {
    @Override
    public String kind() {
        return "rank";
    }

    @Override
    public boolean owns(ModelSource source) {
        return source instanceof RankingModel;
    }

    @Override
    public Coder coder(ModelSource source) {
        return ((RankingModel) source).coder();
    }

    @Override
    public Coder read(Node saved, Fit fit) {
        return RankingModel.coder(saved, fit);
    }

    @Override
    public String title(ModelSource source) {
        return "Ratings of " + source.model().groups().get(0).levels().size() + " teams";
    }

    @Override
    public void addFindings(Page page, Engine engine, ModelSource source, Fit fit) {
        Ranking ranking = ((RankingModel) source).ranking(engine, fit);
        page.section("Teams");
        ranking.notes().forEach(page::text);
        List<Chart> charts = new ArrayList<>();
        if (ranking.skills().contains(Skill.OFFENSE)) {
            charts.add(offenseAndDefense(ranking));
        }
        Skill skill = ranking.rankedBy().get(0);
        List<Mark> best = new ArrayList<>();
        ranking.teams().stream()
                .limit(16)
                .forEach(team -> best.add(0, new Mark(team.name(), team.rating(skill), team.standardError(skill))));
        charts.add(IntervalPlots.named(
                "The best teams", "With 95% prediction intervals.", "Rating: " + skill.component(), best));
        page.charts(charts).table("Ratings: 0 is average, and higher is better", teams(ranking));
    }

    /** Lists teams with their records and ratings. */
    public static ResultTable<TeamRating> teams(Ranking ranking) {
        boolean ties = ranking.games().ties() > 0;
        ResultTable<TeamRating> table = new ResultTable<>(ranking.teams())
                .keyed("teams")
                .whole("Rank", TeamRating::rank)
                .as("rank")
                .left("Team", TeamRating::name)
                .as("team")
                .right(
                        ties ? "W-L-T" : "W-L",
                        team -> team.wins() + "-" + team.losses() + (ties ? "-" + team.ties() : ""))
                .data("wins", TeamRating::wins)
                .data("losses", TeamRating::losses)
                .data("ties", TeamRating::ties);
        for (Skill skill : ranking.skills()) {
            table = table.fixed(skill.name().charAt(0) + skill.component().substring(1), team -> team.rating(skill), 3)
                    .fixed("SE", team -> team.standardError(skill), 3)
                    .data(
                            skill.component(),
                            team -> new TreeMap<>(
                                    Map.of("estimate", team.rating(skill), "se", team.standardError(skill))));
        }
        return table;
    }

    private static Chart offenseAndDefense(Ranking ranking) {
        List<TeamRating> teams = ranking.teams();
        boolean wins = ranking.skills().contains(Skill.WIN);
        BiFunction<String, Skill, ChartAxis> axis =
                (title, skill) -> ChartAxis.over(title, teams.stream().mapToDouble(team -> team.rating(skill)));
        Chart chart = new Chart(
                        "Offense against defense",
                        wins ? "Larger discs have a higher propensity to win." : "Higher is better in both.",
                        axis.apply("Offense", Skill.OFFENSE),
                        axis.apply("Defense", Skill.DEFENSE))
                .horizontal(0)
                .vertical(0);
        ChartAxis size = axis.apply("", Skill.WIN);
        for (TeamRating team : teams) {
            double share = wins ? (team.rating(Skill.WIN) - size.low()) / (size.high() - size.low()) : 0.3;
            chart.disc(
                    team.rating(Skill.OFFENSE),
                    team.rating(Skill.DEFENSE),
                    (1.5 + 7 * share) * (teams.size() > 400 ? 0.4 : 1),
                    team.rank() + ". " + team.name());
        }
        for (TeamRating team : List.of(teams.get(0), teams.get(teams.size() - 1))) {
            chart.label(team.rating(Skill.OFFENSE), team.rating(Skill.DEFENSE), team.name());
        }
        return chart;
    }
}
