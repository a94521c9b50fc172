package org.polymix.sports;

import java.util.List;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.files.Node;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * The mixed model of a league, after Karl, Yang and Lohr (2014). Immutable.
 *
 * <pre>{@code
 * Games games = Games.of(Table.read(Path.of("games.csv")));
 * Ranking ranking = RankingModel.of(games, RankingOptions.defaults()).fit(engine, FitOptions.defaults());
 * Prediction next = ranking.predict(Matchup.of("Ashford", "Birchvale"));
 * }</pre>
 */
public final class RankingModel implements ModelSource {
    private final LeagueDesign design;
    private final Model model;

    private RankingModel(LeagueDesign design) {
        this.design = design;
        model = design.model();
    }

    /**
     * Builds the model.
     *
     * @throws InvalidInputException if the options leave nothing to fit, or the scores do not suit their model
     */
    public static RankingModel of(Games games, RankingOptions options) {
        if (options.scores() == ScoreModel.NONE && options.wins() == WinModel.NONE) {
            throw new InvalidInputException(
                    "With {scores = none} and {wins = none} there is nothing to fit. Drop one.");
        }
        if (options.scores() == ScoreModel.NONE && options.gameEffect()) {
            throw new InvalidInputException("A game effect is shared by the two scores of a game, so it needs a model"
                    + " of the scores. Drop {game-effect} or {scores = none}.");
        }
        if (options.scores() == ScoreModel.NORMAL && options.gameEffect()) {
            throw new InvalidInputException(
                    "Normal scores are already correlated within a game, so a game effect would add nothing. Drop"
                            + " {game-effect}.");
        }
        return new RankingModel(new LeagueDesign(games, options));
    }

    /** Returns the model. Its responses are {@code score} and {@code home_win}, or one of them. */
    @Override
    public Model model() {
        return model;
    }

    @Override
    public List<Table> tables() {
        return List.of(design.games().table());
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @Override
    @SuppressWarnings({"deprecation", "exports"})
    public Coder coder() {
        return new LeagueCoder(design.options(), design.sites(), design.games().chosenColumns(), model.groups());
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public static Coder coder(Node saved, Fit fit) {
        return LeagueCoder.read(saved, fit);
    }

    /** Fits the model and rates the teams. */
    public Ranking fit(Engine engine, FitOptions options) {
        return ranking(engine, engine.fit(model, options));
    }

    /**
     * Rates the teams from a fit of {@link #model()} that the caller made. The engine supplies the families.
     *
     * @throws IllegalArgumentException if the fit has other teams or other effects
     */
    public Ranking ranking(Engine engine, Fit fit) {
        Group fitted = fit.effects(LeagueDesign.TEAM).group();
        Group own = model.groups().get(0);
        if (!fitted.levels().equals(own.levels())
                || !fitted.components().names().equals(own.components().names())) {
            throw new IllegalArgumentException("The fit is not of this model");
        }
        return new Ranking(design, fit, new MatchupPredictor(design, fit, engine));
    }
}
