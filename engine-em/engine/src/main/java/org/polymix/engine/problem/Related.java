package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.PolymixException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Vectors;

/** A plug-in's related levels, with its answers checked and its faults blamed on it. */
public final class Related {

    public final String relation;
    public final List<String> names;
    public final int size;
    public final boolean isRoot;
    public final OptionalDouble typicalVariance;

    /** The places of the plug-in's values, and the index among them of each diagonal entry. */
    public final SparseMatrix given;

    public final int[] diagonal;

    /** The lower triangle of Q, by rows that end with the diagonal. */
    public final int[] start;

    public final int[] column;

    /** For a root, its entries by columns: where each column begins, and each entry's row and index. */
    public final int[] userStart;

    public final int[] user;
    public final int[] userEntry;

    private final RelatedLevels levels;
    private final double[] first;
    private final List<Bounds> limits;

    public Related(Relatedness relatedness) {
        relation = relatedness.relation();
        levels = relatedness.levels();
        names = ask(() -> List.copyOf(levels.names()));
        size = ask(() -> levels.levels().size());
        isRoot = ask(levels::isRoot);
        typicalVariance = ask(levels::typicalVariance);
        given = ask(levels::pattern);
        first = sized(levels::start, names.size());
        limits = ask(
                () -> IntStream.range(0, first.length).mapToObj(levels::limits).toList());
        if (given.rows() != size || given.columns() != size) {
            throw fault("its pattern does not have a row and a column for each level");
        }
        diagonal = IntStream.range(0, size).map(this::findDiagonal).toArray();
        int entries = given.start(size);
        userStart = new int[isRoot ? size + 2 : 0];
        user = new int[isRoot ? entries : 0];
        userEntry = new int[user.length];
        start = new int[size + 1];
        if (isRoot) {
            transpose();
            column = square();
        } else {
            Arrays.setAll(start, given::start);
            column = IntStream.range(0, entries).map(given::column).toArray();
        }
    }

    private int findDiagonal(int row) {
        for (int k = given.start(row + 1) - 1; k >= given.start(row); k--) {
            if (given.column(k) == row) {
                return k;
            }
            if (!isRoot) {
                break;
            }
        }
        throw fault("row " + (row + 1) + " of its pattern lacks the diagonal" + (isRoot ? "" : ", or goes beyond it"));
    }

    private void transpose() {
        for (int k = 0; k < user.length; k++) {
            userStart[given.column(k) + 2]++;
        }
        for (int i = 1; i < userStart.length; i++) {
            userStart[i] += userStart[i - 1];
        }
        for (int row = 0; row < size; row++) {
            for (int k = given.start(row); k < given.start(row + 1); k++) {
                int at = userStart[given.column(k) + 1]++;
                user[at] = row;
                userEntry[at] = k;
            }
        }
    }

    /** Finds the pattern of R′R. */
    private int[] square() {
        int[] found = new int[2 * user.length];
        int[] seenBy = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (found.length < count + i + 1) {
                found = Arrays.copyOf(found, Memory.index(count * 3L / 2 + i + 1, "related levels"));
            }
            for (int t = userStart[i]; t < userStart[i + 1] && count - start[i] <= i; t++) {
                for (int k = given.start(user[t]); k <= userEntry[t]; k++) {
                    if (seenBy[given.column(k)] != i + 1) {
                        seenBy[given.column(k)] = i + 1;
                        found[count++] = given.column(k);
                    }
                }
            }
            Arrays.sort(found, start[i], count);
            start[i + 1] = count;
        }
        return Arrays.copyOf(found, count);
    }

    /** Returns the starting parameters. */
    public double[] first() {
        return first.clone();
    }

    /** Returns 1 or −1 if a parameter has reached the upper or the lower end of the search, and otherwise 0. */
    public int limit(int index, double value) {
        return limits.get(index).contains(value)
                ? 0
                : value >= limits.get(index).upper() ? 1 : -1;
    }

    /** Returns the nearest value within the limits of the search. */
    public double confined(int index, double value) {
        return Math.max(limits.get(index).lower(), Math.min(limits.get(index).upper(), value));
    }

    public double[] values(double[] parameters) {
        return finite(sized(() -> levels.values(parameters.clone()), given.start(size)));
    }

    public double[] derivative(double[] parameters, int index) {
        return finite(sized(() -> levels.derivative(parameters.clone(), index), given.start(size)));
    }

    public double[] natural(double[] parameters) {
        return sized(() -> levels.natural(parameters.clone()), first.length);
    }

    /** Returns the parameters for natural ones. One that lies at an end of its range comes to where the search ends. */
    public double[] parameters(double[] natural) {
        if (natural.length != first.length) {
            throw new InvalidInputException("The relation " + relation + " needs values for " + names + ".");
        }
        double[] parameters = sized(() -> levels.parameters(natural.clone()), first.length);
        for (int j = 0; j < parameters.length; j++) {
            if (Double.isNaN(parameters[j])) {
                throw new InvalidInputException("The parameter '" + names.get(j) + "' of the relation " + relation
                        + " cannot be " + natural[j] + ".");
            }
            parameters[j] = Double.isFinite(parameters[j]) ? parameters[j] : confined(j, parameters[j]);
        }
        return parameters;
    }

    /** Returns the range of a natural parameter. */
    public Bounds bounds(int index) {
        double[] ends = new double[2];
        for (int side = 0; side < 2; side++) {
            double[] far = first();
            far[index] = side == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            ends[side] = natural(far)[index];
        }
        return ends[0] < ends[1] ? Bounds.of(ends[0], ends[1]) : Bounds.NONE;
    }

    public PluginException fault(String reason) {
        return new PluginException("There is a fault in " + describe() + ": " + reason + ".", null);
    }

    public String describe() {
        return "the relation '" + relation + "' (" + Origins.jar(levels.getClass()) + ")";
    }

    private double[] finite(double[] values) {
        if (!Vectors.isFinite(values)) {
            throw new InfeasibleException(describe() + " gave a value that is not a number", true);
        }
        return values;
    }

    private double[] sized(Supplier<double[]> question, int length) {
        double[] answer = ask(question);
        if (answer.length != length) {
            throw fault("it gave " + answer.length + " numbers where " + length + " are needed");
        }
        return answer;
    }

    private <T> T ask(Supplier<T> question) {
        try {
            return question.get();
        } catch (PolymixException | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new PluginException("There is a fault in " + describe() + ": " + Origins.explain(e), e);
        }
    }
}
