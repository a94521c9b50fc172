package org.polymix.api.method;

import java.util.stream.DoubleStream;

/**
 * The leapfrog step of split Hamiltonian Monte Carlo, for the density N(0, I) times exp λφ. A step rotates position and
 * velocity through an angle, which is exact for the normal part, between two half kicks by the gradient of φ.
 *
 * <p>Several chains move at once, as the columns of matrices that are stored by rows. The caller draws all random
 * numbers.
 */
public final class Leapfrog {
    private final double[] cosines;
    private final double[] sines;
    private final double[] kicks;

    /** Takes each chain's angle in one step, and the power λ. */
    public Leapfrog(double[] angles, double power) {
        cosines = DoubleStream.of(angles).map(Math::cos).toArray();
        sines = DoubleStream.of(angles).map(Math::sin).toArray();
        kicks = DoubleStream.of(angles).map(angle -> power * angle / 2).toArray();
    }

    /** Returns the Metropolis probability of accepting a path along which the energy fell so much. It is 0 for NaN. */
    public static double acceptance(double fall) {
        return Double.isNaN(fall) ? 0 : Math.exp(Math.min(0, fall));
    }

    /** Begins a step, given the gradient of φ at the position. It changes the position and the velocity. */
    public void kickAndRotate(double[] position, double[] velocity, double[] gradient) {
        for (int row = 0; row < velocity.length; row += kicks.length) {
            for (int c = 0; c < kicks.length; c++) {
                double point = position[row + c];
                double speed = velocity[row + c] + kicks[c] * gradient[row + c];
                position[row + c] = cosines[c] * point + sines[c] * speed;
                velocity[row + c] = cosines[c] * speed - sines[c] * point;
            }
        }
    }

    /** Ends a step, given the gradient of φ at the new position. */
    public void kick(double[] velocity, double[] gradient) {
        for (int row = 0; row < velocity.length; row += kicks.length) {
            for (int c = 0; c < kicks.length; c++) {
                velocity[row + c] += kicks[c] * gradient[row + c];
            }
        }
    }
}
