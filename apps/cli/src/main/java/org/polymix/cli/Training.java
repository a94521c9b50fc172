package org.polymix.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The run from which a launcher makes its class archive. A class that is not loaded here starts slowly for users. */
public final class Training {
    private Training() {}

    /** Runs small fits on the folder of examples that is named, and exits with the worst of their codes. */
    public static void main(String[] args) {
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        Session session = new Session(Writer.nullWriter(), err, true, BackgroundEngine.start());
        int worst = Exit.DONE;
        for (List<String> run : runs(Path.of(args[0]))) {
            worst = Math.max(worst, Commands.run(session, run.toArray(String[]::new)));
        }
        System.exit(worst);
    }

    static List<List<String>> runs(Path examples) {
        Path league = examples.resolve("league");
        return List.of(
                List.of("fit", league.resolve("league.toml").toString(), "--json"),
                List.of("rank", league.resolve("games.csv").toString(), "--matchup", "Elmwick,Dunhaven"),
                List.of(
                        "fit",
                        league.resolve("scores.csv").toString(),
                        "points ~ factor(site) + (1 | offense) + (1 | defense)",
                        "--family",
                        "poisson"),
                List.of(
                        "fit",
                        examples.resolve("data/sleepstudy.csv").toString(),
                        "Reaction ~ Days + (Days | Subject)"),
                List.of(
                        "fit",
                        league.resolve("scores.csv").toString(),
                        "points ~ site + (1 | offense) + (1 | defense)",
                        "--ml",
                        "--json"),
                List.of("fit", examples.resolve("cohort/courses.toml").toString(), "--json"),
                List.of("vam", examples.resolve("cohort/scores.csv").toString(), "--json"),
                // This covers ep too, from which exact starts.
                List.of(
                        "fit",
                        examples.resolve("data/cbpp.csv").toString(),
                        "cbind(incidence, size - incidence) ~ period + (1 | herd)",
                        "--family",
                        "logit",
                        "--method",
                        "exact",
                        "--draws",
                        "128"),
                List.of(
                        "fit",
                        examples.resolve("data/wine.csv").toString(),
                        "rating ~ temp + (1 | judge)",
                        "--family",
                        "ordinal",
                        "--levels",
                        "temp=warm,cold"),
                List.of(
                        "fit",
                        examples.resolve("places/plots.csv").toString(),
                        "count ~ 1 + (1 | matern(x, y))",
                        "--family",
                        "poisson",
                        "--json"),
                List.of("--version"));
    }
}
