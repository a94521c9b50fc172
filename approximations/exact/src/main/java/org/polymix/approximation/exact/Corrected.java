package org.polymix.approximation.exact;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Workspace;

/**
 * A faster method's equations, with a linear model of what the draws add to its score.
 *
 * @param logLik what the log-likelihood gains at the centre
 * @param moments the correction of the predicted effects
 */
record Corrected(
        Equations base,
        Workspace workspace,
        RealVector centre,
        RealVector score,
        RealMatrix slope,
        double logLik,
        RealVector moments)
        implements Equations {
    @Override
    public Score evaluate() {
        RealVector parameters = new ArrayRealVector(workspace.parameters());
        RealVector there = at(parameters);
        double gain = parameters.subtract(centre).dotProduct(score.add(there)) / 2;
        return base.evaluate().correct(there.toArray(), logLik + gain).predicting(moments.toArray());
    }

    RealVector at(RealVector parameters) {
        return score.add(slope.operate(parameters.subtract(centre)));
    }

    /** Returns these equations with a pull to the centre, as strong as some multiple of the information. */
    Corrected damped(Basis basis, double multiple) {
        RealMatrix pulled = basis.duals.stream()
                .map(dual -> dual.outerProduct(dual).scalarMultiply(-multiple))
                .reduce(slope, RealMatrix::add);
        return new Corrected(base, workspace, centre, score, pulled, logLik, moments);
    }
}
