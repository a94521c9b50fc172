package org.polymix.valueadded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Matrix;

/** What a fitted value-added model says of teachers. Immutable. */
public final class ValueAdded {
    private final Fit fit;
    private final List<String> years;
    private final Persistence persistence;
    private final @Nullable ValueAdded ordinary;

    private record PredictedEffect(String teacher, String year, String onYear, double value, double standardError)
            implements TeacherEffect {}

    private record Shares(String year, double total, double current, double earlier, double rest)
            implements VarianceShares {}

    private record Carried(String owner, String name, double value, double standardError) implements Estimate {}

    ValueAdded(Fit fit, List<String> years, Persistence persistence, @Nullable ValueAdded ordinary) {
        this.fit = fit;
        this.years = years;
        this.persistence = persistence;
        this.ordinary = ordinary;
    }

    /** Returns the fit. Look at {@link Fit#converged()} and {@link Fit#warnings()} before trusting the effects. */
    public Fit fit() {
        return fit;
    }

    /** Returns the years that have teachers, in order. */
    public List<String> taughtYears() {
        return years.stream().filter(year -> block(year).isPresent()).toList();
    }

    /** Returns the effects of one year's teachers, teacher by teacher: the current one, then the later ones. */
    public List<TeacherEffect> effects(String year) {
        Effects effects = fit.effects(Statement.group(year));
        List<String> reached = years.subList(years.indexOf(year), years.size());
        List<TeacherEffect> all = new ArrayList<>();
        for (int level = 0; level < effects.group().levels().size(); level++) {
            for (int k = 0; k < reached.size(); k++) {
                all.add(new PredictedEffect(
                        effects.group().levels().get(level),
                        year,
                        reached.get(k),
                        effects.values().get(level, k),
                        effects.standardErrors().get(level, k)));
            }
        }
        return List.copyOf(all);
    }

    /** Returns the current effects of one year's teachers, highest first. */
    public List<TeacherEffect> currentEffects(String year) {
        return effects(year).stream()
                .filter(effect -> effect.onYear().equals(year))
                .sorted(Comparator.comparingDouble(effect -> -effect.value()))
                .toList();
    }

    /**
     * Returns the persistence parameters: the slope of each later effect on the current one, which under VP is α. The
     * owner is the year taught, and the name the later year. CP and ZP fix the slopes, and have none.
     */
    public List<Estimate> persistence() {
        List<Estimate> slopes = new ArrayList<>();
        int first = fit.fixed().size() + fit.familyParameters().size();
        for (CovarianceBlock block : fit.random()) {
            int year = years.stream().map(Statement::group).toList().indexOf(block.name());
            for (int k = 1;
                    year >= 0
                            && year + k < years.size()
                            && persistence != Persistence.CP
                            && persistence != Persistence.ZP;
                    k++) {
                double slope = block.covariance().get(k, 0) / block.covariance().get(0, 0);
                slopes.add(
                        new Carried(years.get(year), years.get(year + k), slope, slopeError(block, first, k, slope)));
            }
            first += block.parameters().size();
        }
        return List.copyOf(slopes);
    }

    /** Under GP and rGP the parameters begin with the current variance and its covariances: the delta method. */
    private double slopeError(CovarianceBlock block, int first, int later, double slope) {
        if (persistence == Persistence.VP) {
            return block.parameters().get(later).standardError();
        }
        int other = first + (persistence == Persistence.GP ? later : 1);
        Matrix v = fit.estimateCovariance();
        return Math.sqrt(v.get(other, other) - 2 * slope * v.get(first, other) + slope * slope * v.get(first, first))
                / block.covariance().get(0, 0);
    }

    /** Returns each year's shares of variance. Any other random term counts by the variance of its first component. */
    public List<VarianceShares> varianceShares() {
        List<String> teachers = years.stream().map(Statement::group).toList();
        double others = fit.random().stream()
                .filter(block -> !teachers.contains(block.name()))
                .mapToDouble(block -> block.covariance().get(0, 0))
                .sum();
        CovarianceBlock residual = fit.residual().get(0);
        List<VarianceShares> shares = new ArrayList<>();
        for (int year = 0; year < years.size(); year++) {
            int on = year;
            double current = variance(year, year);
            double earlier = IntStream.range(0, year)
                    .mapToDouble(taught -> variance(taught, on))
                    .sum();
            int component =
                    years.size() == 1 ? 0 : residual.components().names().indexOf(years.get(year));
            double rest =
                    others + (component < 0 ? Double.NaN : residual.covariance().get(component, component));
            double total = current + earlier + rest;
            shares.add(new Shares(years.get(year), total, current / total, earlier / total, rest / total));
        }
        return List.copyOf(shares);
    }

    /** Returns the fit without the model of dropout, if this one has it. */
    public Optional<ValueAdded> ordinary() {
        return Optional.ofNullable(ordinary);
    }

    /** Returns how far each year's ranks move against the ordinary fit, or nothing without a model of dropout. */
    public List<RankShift> rankShifts() {
        return ordinary().stream()
                .flatMap(plain -> plain.taughtYears().stream()
                        .map(year -> Ranks.compare(year, plain.currentEffects(year), currentEffects(year))))
                .toList();
    }

    private double variance(int taught, int on) {
        return block(years.get(taught))
                .map(block -> block.covariance().get(on - taught, on - taught))
                .orElse(0.0);
    }

    private Optional<CovarianceBlock> block(String year) {
        return fit.random().stream()
                .filter(block -> block.name().equals(Statement.group(year)))
                .findFirst();
    }
}
