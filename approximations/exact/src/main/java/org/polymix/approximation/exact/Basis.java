package org.polymix.approximation.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The directions in which a solution is free, each one standard error long. Only they are corrected. */
final class Basis {
    final List<RealVector> directions;

    /** The vectors that read a change of the parameters in those directions. */
    final List<RealVector> duals;

    Basis(List<double[]> given) {
        directions = given.stream().<RealVector>map(ArrayRealVector::new).toList();
        if (given.isEmpty()) {
            duals = List.of();
            return;
        }
        RealMatrix columns =
                MatrixUtils.createRealMatrix(given.toArray(double[][]::new)).transpose();
        RealMatrix inverse = new QRDecomposition(columns).getSolver().getInverse();
        duals = IntStream.range(0, given.size()).mapToObj(inverse::getRowVector).toList();
    }

    /** Returns the part of a score that acts along the directions. */
    RealVector project(RealVector score) {
        RealVector sum = new ArrayRealVector(score.getDimension());
        for (int k = 0; k < duals.size(); k++) {
            sum.combineToSelf(1, directions.get(k).dotProduct(score), duals.get(k));
        }
        return sum;
    }

    /** Returns the length of a change of the parameters, in standard errors. */
    double length(RealVector change) {
        return norm(duals, change);
    }

    /** Returns how many standard errors a score moves the solution. */
    double push(RealVector score) {
        return norm(directions, score);
    }

    private static double norm(List<RealVector> axes, RealVector vector) {
        return Math.sqrt(axes.stream()
                .mapToDouble(axis -> Math.pow(axis.dotProduct(vector), 2))
                .sum());
    }
}
