package org.polymix.engine.precision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.ThreadedKernels;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Block;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.problem.Related;

/** The precision of u before the data: Q ⊗ I for each group of related levels, and the identity for the others. */
public final class LatentPrecision {
    private final Layout layout;
    private final List<Term> terms = new ArrayList<>();

    /** One related group, with the place in H of each entry of its Q. */
    private static final class Term {
        private final Block group;
        private final Related related;
        private final LevelPrecision levelPrecision;
        private final int[] places;
        private final int columns;
        private final double typicalVariance;

        Term(Block group, Related related, LevelPattern pattern, ThreadedKernels kernels) {
            this.group = group;
            this.related = related;
            levelPrecision = LevelPrecision.of(related, kernels).at(related.first());
            places = pattern.places(group, related);
            columns = group.structure.columns;
            typicalVariance = levelPrecision.typicalVariance();
        }

        double[] of(double[] latent, int width) {
            return Arrays.copyOfRange(
                    latent, group.firstLatent * width, (group.firstLatent + group.count * columns) * width);
        }
    }

    LatentPrecision(PrecisionPlan plan, ThreadedKernels kernels) {
        layout = plan.problem.layout;
        for (Block group : layout.groups) {
            if (group.related != null) {
                terms.add(new Term(group, group.related, plan.pattern, kernels));
            }
        }
    }

    public void setParameters(double[] parameters) {
        terms.forEach(term -> term.levelPrecision.at(term.group.ofRelation(parameters)));
    }

    /** Returns a group's Q, unless that is the identity. */
    public Optional<LevelPrecision> of(Block group) {
        return term(group).map(term -> term.levelPrecision);
    }

    /** Returns about how many times Γ the variance of a group's levels is. It does not follow the parameters. */
    public double scale(Block group) {
        return term(group).map(term -> term.typicalVariance).orElse(1.0);
    }

    private Optional<Term> term(Block group) {
        return terms.stream().filter(term -> term.group.equals(group)).findFirst();
    }

    /** Returns the precision times a matrix over latent variables. The result must not be changed. */
    public double[] times(double[] latent, int width) {
        double[] product = terms.isEmpty() ? latent : latent.clone();
        for (Term term : terms) {
            double[] own = term.levelPrecision.times(term.of(latent, width), term.columns * width);
            System.arraycopy(own, 0, product, term.group.firstLatent * width, own.length);
        }
        return product;
    }

    double logDeterminant() {
        return terms.stream()
                .mapToDouble(term -> term.columns * term.levelPrecision.logDeterminant())
                .sum();
    }

    /** Adds each Q ⊗ I to a matrix on the pattern. */
    void addTo(double[] h) {
        for (Term term : terms) {
            double[] values = term.levelPrecision.values();
            for (int k = 0; k < values.length; k++) {
                for (int c = 0; c < term.columns; c++) {
                    h[term.places[k] + c * (term.columns + 1)] += values[k];
                }
            }
        }
    }

    /** Adds (r/2) tr(Q⁻¹Q̇) − ½ tr((Q̇ ⊗ I)V) to the score of each parameter of a relation. */
    void addTraceScore(double[] v, double[] score) {
        for (Term term : terms) {
            double[] sums = new double[term.group.stop > term.group.end ? term.places.length : 0];
            for (int k = 0; k < sums.length; k++) {
                for (int c = 0; c < term.columns; c++) {
                    sums[k] += v[term.places[k] + c * (term.columns + 1)];
                }
            }
            for (int j = 0; j < term.related.names.size(); j++) {
                score[term.group.end + j] += (term.columns * term.levelPrecision.logDeterminantSlope(j)
                                - term.levelPrecision.trace(term.levelPrecision.slope(j), sums))
                        / 2;
            }
        }
    }

    /**
     * Adds to those scores what they gain when E uu′ gains factor × AB′. A and B are matrices over latent variables.
     */
    public void addMomentScore(double[] score, double factor, double[] a, double[] b, int width) {
        for (Term term : terms) {
            for (int j = 0; j < term.related.names.size(); j++) {
                double[] product = term.levelPrecision.symmetricTimes(
                        term.levelPrecision.slope(j), term.of(b, width), term.columns * width);
                score[term.group.end + j] -= factor * Vectors.dot(term.of(a, width), product) / 2;
            }
        }
    }

    /** Returns the lower triangle, unless it is the identity. */
    public Optional<SparseMatrix> lowerTriangle() {
        if (terms.isEmpty()) {
            return Optional.empty();
        }
        SparseMatrix.Builder lower = SparseMatrix.builder(layout.latent);
        for (Block group : layout.groups) {
            Term term = term(group).orElse(null);
            int columns = group.structure.columns;
            for (int u = 0; u < group.count * columns; u++) {
                if (term == null) {
                    lower.add(group.firstLatent + u, 1);
                } else {
                    for (int k = term.related.start[u / columns]; k < term.related.start[u / columns + 1]; k++) {
                        lower.add(
                                group.firstLatent + term.related.column[k] * columns + u % columns,
                                term.levelPrecision.values()[k]);
                    }
                }
                lower.endRow();
            }
        }
        return Optional.of(lower.build());
    }
}
