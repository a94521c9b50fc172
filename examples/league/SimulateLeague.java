import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes this folder's CSV files: {@code java SimulateLeague.java [FOLDER [SEED]]}. */
public final class SimulateLeague {
    private static final String[] STEMS = {
        "Alder", "Bram", "Cinder", "Dun", "Elm", "Fern", "Gale", "Hazel", "Iron", "Juniper"
    };
    private static final String[] ENDINGS = {"brook", "cliff", "haven", "mere", "stead", "wick"};
    private static final int ROUNDS = 20;
    private static final double NEUTRAL_SHARE = 0.1;

    private static final double HOME_MEAN = 3.2;
    private static final double AWAY_MEAN = 3.1;
    private static final double NEUTRAL_MEAN = 3.15;
    private static final double HOME_ADVANTAGE = 0.25;

    /** The covariance of a team's offense, defense and win effects. */
    private static final double[][] COVARIANCE = {{0.04, 0.012, 0.08}, {0.012, 0.04, 0.08}, {0.08, 0.08, 0.64}};

    private record Team(String name, double offense, double defense, double win) {}

    // The algorithms of java.util.Random are fixed by its specification, so a seed gives the same files everywhere.
    private final Random random;
    private final StringBuilder games = new StringBuilder("home,away,home_score,away_score,neutral\n");
    private final StringBuilder scores = new StringBuilder("offense,defense,site,points\n");
    private final StringBuilder wins = new StringBuilder("home,away,at_home,home_win\n");

    private SimulateLeague(long seed) {
        random = new Random(seed);
    }

    /** Writes the three tables to the folder that is named. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args.length > 0 ? args[0] : ".");
        SimulateLeague league = new SimulateLeague(args.length > 1 ? Long.parseLong(args[1]) : 1);
        league.playSeason();
        Files.writeString(folder.resolve("games.csv"), league.games);
        Files.writeString(folder.resolve("scores.csv"), league.scores);
        Files.writeString(folder.resolve("wins.csv"), league.wins);
    }

    private void playSeason() {
        List<Team> teams = new ArrayList<>();
        for (String stem : STEMS) {
            for (String ending : ENDINGS) {
                double[] effects = drawEffects();
                teams.add(new Team(stem + ending, effects[0], effects[1], effects[2]));
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            Collections.shuffle(teams, random);
            for (int i = 0; i < teams.size(); i += 2) {
                play(teams.get(i), teams.get(i + 1), random.nextDouble() < NEUTRAL_SHARE);
            }
        }
    }

    private void play(Team home, Team away, boolean neutral) {
        double homeLogMean = (neutral ? NEUTRAL_MEAN : HOME_MEAN) + home.offense() - away.defense();
        double awayLogMean = (neutral ? NEUTRAL_MEAN : AWAY_MEAN) + away.offense() - home.defense();
        int homeScore = drawPoisson(homeLogMean);
        int awayScore = drawPoisson(awayLogMean);
        boolean homeWin = (neutral ? 0 : HOME_ADVANTAGE) + home.win() - away.win() + random.nextGaussian() > 0;
        row(scores, home.name(), away.name(), neutral ? "neutral" : "home", homeScore);
        row(scores, away.name(), home.name(), neutral ? "neutral" : "away", awayScore);
        row(wins, home.name(), away.name(), neutral ? 0 : 1, homeWin ? 1 : 0);
        // The model draws the winner apart from the scores, but a table of games shows the winner by its scores.
        while (homeWin ? homeScore <= awayScore : homeScore >= awayScore) {
            homeScore = drawPoisson(homeLogMean);
            awayScore = drawPoisson(awayLogMean);
        }
        row(games, home.name(), away.name(), homeScore, awayScore, neutral ? 1 : 0);
    }

    /** Multiplies standard normals by the Cholesky factor of the covariance, which it builds row by row. */
    private double[] drawEffects() {
        double[] normals = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        double[][] factor = new double[3][3];
        double[] effects = new double[3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = COVARIANCE[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
                effects[i] += factor[i][j] * normals[j];
            }
        }
        return effects;
    }

    /** Counts the arrivals of a unit-rate Poisson process before the time exp(logMean). */
    private int drawPoisson(double logMean) {
        int count = -1;
        for (double left = StrictMath.exp(logMean); left > 0; left += StrictMath.log(1 - random.nextDouble())) {
            count++;
        }
        return count;
    }

    private static void row(StringBuilder file, Object... cells) {
        for (int i = 0; i < cells.length; i++) {
            file.append(cells[i]).append(i + 1 < cells.length ? ',' : '\n');
        }
    }
}
