package org.polymix.approximation.exact;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.polymix.api.method.Leapfrog;
import org.polymix.api.spi.Draws;

/**
 * Hamiltonian chains that move together, as the columns of one matrix. They sample N(0, I) times exp λφ, where the
 * power λ is 1 for the posterior.
 */
final class Chains {
    static final int WIDTH = Draws.COLUMNS;

    private final SplittableRandom random;
    private final double[] position;
    private final double[] force;
    private final double[] proposal;
    private final double[] proposalForce;
    private final double[] velocity;
    private double[] values = {};

    /** Starts from draws of the normal distribution. */
    Chains(int dimension, long seed) {
        random = new SplittableRandom(seed);
        position = new double[dimension * WIDTH];
        force = new double[position.length];
        proposal = new double[position.length];
        proposalForce = new double[position.length];
        velocity = new double[position.length];
        fill(position);
    }

    /** Returns chains that start where these are. */
    Chains copy(long seed) {
        Chains copy = new Chains(position.length / WIDTH, seed);
        System.arraycopy(position, 0, copy.position, 0, position.length);
        return copy;
    }

    /** Takes φ from other draws than before, and leaves those at the present points. */
    void enter(Draws draws) {
        values = draws.moveTo(position, force);
    }

    /** Returns φ at a chain's point. */
    double value(int chain) {
        return values[chain];
    }

    /** Moves each chain through about a quarter turn, after which the normal part has forgotten its start. */
    Move move(Draws draws, int steps, double power) {
        double[] angles = DoubleStream.generate(() -> random.nextDouble(0.85, 1.15) * Math.PI / 2 / steps)
                .limit(WIDTH)
                .toArray();
        Leapfrog leapfrog = new Leapfrog(angles, power);
        fill(velocity);
        System.arraycopy(position, 0, proposal, 0, position.length);
        System.arraycopy(force, 0, proposalForce, 0, force.length);
        double[] before = normalEnergies();
        double[] reached = values;
        for (int step = 0; step < steps; step++) {
            leapfrog.kickAndRotate(proposal, velocity, proposalForce);
            reached = draws.moveTo(proposal, proposalForce);
            leapfrog.kick(velocity, proposalForce);
        }
        double[] after = normalEnergies();
        Move move = new Move();
        for (int c = 0; c < WIDTH; c++) {
            double fall = before[c] - after[c] + (power == 0 ? 0 : power * (reached[c] - values[c]));
            move.chances[c] = Leapfrog.acceptance(fall);
            move.accepted[c] = random.nextDouble() < move.chances[c];
            values[c] = move.accepted[c] ? reached[c] : values[c];
        }
        move.take(proposal, position);
        move.take(proposalForce, force);
        return move;
    }

    /** Puts a chain that is stuck at the point of another. */
    void replace(int chain, int by) {
        copyColumn(position, by, position, chain);
        copyColumn(force, by, force, chain);
        values[chain] = values[by];
    }

    /** Draws the chains towards the mean until all stand where the data are possible. */
    void shrinkToFeasible(Draws draws) {
        for (int tries = 0; tries < 60 && !DoubleStream.of(values).allMatch(Double::isFinite); tries++) {
            Arrays.setAll(position, k -> Double.isFinite(values[k % WIDTH]) ? position[k] : 0.7 * position[k]);
            enter(draws);
        }
    }

    private void fill(double[] normals) {
        for (int k = 0; k < normals.length; k++) {
            normals[k] = random.nextGaussian();
        }
    }

    private double[] normalEnergies() {
        double[] energies = new double[WIDTH];
        for (int row = 0; row < velocity.length; row += WIDTH) {
            for (int c = 0; c < WIDTH; c++) {
                energies[c] += 0.5 * (proposal[row + c] * proposal[row + c] + velocity[row + c] * velocity[row + c]);
            }
        }
        return energies;
    }

    private static void copyColumn(double[] source, int from, double[] target, int to) {
        for (int row = 0; row < source.length; row += WIDTH) {
            target[row + to] = source[row + from];
        }
    }

    /** For each chain, the probability of taking its proposal, and whether it did. */
    static final class Move {
        final double[] chances = new double[WIDTH];
        final boolean[] accepted = new boolean[WIDTH];

        /** Copies the columns of the chains that moved. */
        void take(double[] proposed, double[] present) {
            for (int row = 0; row < present.length; row += WIDTH) {
                for (int c = 0; c < WIDTH; c++) {
                    present[row + c] = accepted[c] ? proposed[row + c] : present[row + c];
                }
            }
        }
    }
}
