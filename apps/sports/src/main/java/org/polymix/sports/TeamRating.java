package org.polymix.sports;

import java.util.List;

/** One team's place in a ranking, with its results and ratings. Immutable. */
public final class TeamRating {
    private final String name;
    private final int rank;
    private final WinLossRecord results;
    private final List<Skill> skills;
    private final double[] ratings;
    private final double[] errors;

    TeamRating(String name, int rank, WinLossRecord results, List<Skill> skills, double[] ratings, double[] errors) {
        this.name = name;
        this.rank = rank;
        this.results = results;
        this.skills = skills;
        this.ratings = ratings;
        this.errors = errors;
    }

    /** Returns the team's name. */
    public String name() {
        return name;
    }

    /** Returns the rank, from 1. Teams with equal ratings share one. */
    public int rank() {
        return rank;
    }

    /** Returns the number of games won. */
    public int wins() {
        return results.wins();
    }

    /** Returns the number of games lost. */
    public int losses() {
        return results.losses();
    }

    /** Returns the number of games tied. */
    public int ties() {
        return results.ties();
    }

    /** Returns the predicted effect, or NaN if the model does not rate this skill. An average team has 0. */
    public double rating(Skill skill) {
        return skills.contains(skill) ? ratings[skills.indexOf(skill)] : Double.NaN;
    }

    /** Returns the rating's prediction error, which includes the uncertainty in the fixed effects, or NaN. */
    public double standardError(Skill skill) {
        return skills.contains(skill) ? errors[skills.indexOf(skill)] : Double.NaN;
    }
}
