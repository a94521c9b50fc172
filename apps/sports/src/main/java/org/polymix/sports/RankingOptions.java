package org.polymix.sports;

/** The choices that shape a ranking's model. Immutable: each {@code with} method returns a changed copy. */
public final class RankingOptions {
    private final ScoreModel scores;
    private final WinModel wins;
    private final boolean gameEffect;
    private final boolean homeAdvantage;

    private RankingOptions(ScoreModel scores, WinModel wins, boolean gameEffect, boolean homeAdvantage) {
        this.scores = scores;
        this.wins = wins;
        this.gameEffect = gameEffect;
        this.homeAdvantage = homeAdvantage;
    }

    /** Returns Poisson scores joined to probit wins, with a home advantage and no game effect. */
    public static RankingOptions defaults() {
        return new RankingOptions(ScoreModel.POISSON, WinModel.PROBIT, false, true);
    }

    /** Sets the model of the scores. */
    public RankingOptions withScores(ScoreModel model) {
        return new RankingOptions(model, wins, gameEffect, homeAdvantage);
    }

    /** Sets the model of the wins. */
    public RankingOptions withWins(WinModel model) {
        return new RankingOptions(scores, model, gameEffect, homeAdvantage);
    }

    /** Sets whether the two scores of a game share a random effect, such as its pace or its weather. */
    public RankingOptions withGameEffect(boolean wanted) {
        return new RankingOptions(scores, wins, wanted, homeAdvantage);
    }

    /** Sets whether the site matters. If not, all scores have one mean and the wins have no fixed effect. */
    public RankingOptions withHomeAdvantage(boolean wanted) {
        return new RankingOptions(scores, wins, gameEffect, wanted);
    }

    /** Returns the model of the scores. */
    public ScoreModel scores() {
        return scores;
    }

    /** Returns the model of the wins. */
    public WinModel wins() {
        return wins;
    }

    /** Tells whether the two scores of a game share a random effect. */
    public boolean gameEffect() {
        return gameEffect;
    }

    /** Tells whether the site matters. */
    public boolean homeAdvantage() {
        return homeAdvantage;
    }
}
