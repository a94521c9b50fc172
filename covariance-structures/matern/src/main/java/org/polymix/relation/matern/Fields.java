package org.polymix.relation.matern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Bounds;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.SparseMatrix;

/** Matérn fields as a root: each place is regressed on all earlier ones, or on the nearest of them (Vecchia). */
final class Fields implements RelatedLevels {
    private static final long MOST_ENTRIES = 200_000_000;

    private final List<String> labels;
    private final Locations places;
    private final MaternKernel kernel;
    private final double start;
    private final List<Block> blocks = new ArrayList<>();
    private final List<String> notes;
    private final SparseMatrix pattern;

    /** The entry of the pattern for each coefficient, in the order in which the blocks give them. */
    private final int[] entries;

    /** Levels that are factored together. From the first onward, each is regressed on all before it. */
    private static final class Block {
        final int[] levels;
        final int first;

        Block(int[] levels, int first) {
            this.levels = levels;
            this.first = first;
        }
    }

    Fields(List<String> labels, Locations places, MaternKernel kernel, int neighbours, int exact) {
        this.labels = labels;
        this.places = places;
        this.kernel = kernel;
        start = places.logReach();
        if (!Double.isFinite(start)) {
            throw new InvalidInputException("The relation matern cannot estimate a range, because no field has two"
                    + " places a finite distance apart. Check the coordinates, and any column passed as by.");
        }
        boolean markov = places.dimensions == 1 && kernel == MaternKernel.ROUGH;
        boolean approximate = false;
        long total = 0;
        for (int[] field : places.fields.values()) {
            boolean whole = !markov && field.length <= exact;
            int count = markov ? 1 : neighbours;
            total += field.length * (whole ? field.length / 2 + 1L : count + 1L);
            if (total > MOST_ENTRIES) {
                throw new InvalidInputException("The relation matern would link too many pairs among " + labels.size()
                        + " places. Ask for fewer neighbours, as in neighbours = 15.");
            }
            if (whole) {
                blocks.add(new Block(field, 0));
            } else {
                approximate |= !markov;
                for (int[] levels : neighbourhoods(places, field, count)) {
                    blocks.add(new Block(levels, levels.length - 1));
                }
            }
        }
        notes = approximate
                ? List.of("The Matérn field is approximated: each place depends on its " + neighbours
                        + " nearest earlier neighbours (Vecchia). To check it, fit again with neighbours = "
                        + 2 * neighbours + ".")
                : List.of();
        int[][] columns = columns(blocks, labels.size());
        pattern = pattern(columns);
        entries = entries(blocks, columns, pattern);
    }

    /** On a line, the places just before one screen it from the rest better than those of max–min order do. */
    private static int[][] neighbourhoods(Locations places, int[] field, int count) {
        if (places.dimensions > 1) {
            return new Tree(places, field).neighbourhoods(count);
        }
        int[][] found = new int[field.length][];
        Arrays.setAll(found, k -> Arrays.copyOfRange(field, Math.max(0, k - count), k + 1));
        return found;
    }

    private static int[][] columns(List<Block> blocks, int size) {
        int[][] columns = new int[size][];
        for (Block block : blocks) {
            for (int i = block.first; i < block.levels.length; i++) {
                columns[block.levels[i]] = Arrays.copyOf(block.levels, i + 1);
                Arrays.sort(columns[block.levels[i]]);
            }
        }
        return columns;
    }

    private static SparseMatrix pattern(int[][] columns) {
        SparseMatrix.Builder builder = SparseMatrix.builder(columns.length);
        for (int[] row : columns) {
            for (int column : row) {
                builder.add(column, 1);
            }
            builder.endRow();
        }
        return builder.build();
    }

    private static int[] entries(List<Block> blocks, int[][] columns, SparseMatrix pattern) {
        int[] entries = new int[pattern.start(columns.length)];
        int next = 0;
        for (Block block : blocks) {
            for (int i = block.first; i < block.levels.length; i++) {
                int row = block.levels[i];
                for (int j = 0; j <= i; j++) {
                    entries[next++] = pattern.start(row) + Arrays.binarySearch(columns[row], block.levels[j]);
                }
            }
        }
        return entries;
    }

    @Override
    public List<String> levels() {
        return labels;
    }

    @Override
    public SparseMatrix pattern() {
        return pattern;
    }

    @Override
    public boolean isRoot() {
        return true;
    }

    @Override
    public double[] values(double[] parameters) {
        return evaluate(Math.exp(parameters[0]), false);
    }

    @Override
    public double[] derivative(double[] parameters, int index) {
        return evaluate(Math.exp(parameters[0]), true);
    }

    private double[] evaluate(double range, boolean sloped) {
        int most = blocks.stream().mapToInt(block -> block.levels.length).max().orElse(0);
        PlaceRegressions factor = new PlaceRegressions(places, kernel, range, most, sloped);
        double[] root = new double[most];
        double[] wanted = sloped ? new double[most] : root;
        double[] values = new double[entries.length];
        int next = 0;
        for (Block block : blocks) {
            factor.factor(block.levels);
            for (int i = block.first; i < block.levels.length; i++) {
                factor.root(i, root);
                if (sloped) {
                    factor.rootSlope(i, root, wanted);
                }
                for (int j = 0; j <= i; j++) {
                    values[entries[next++]] = wanted[j];
                }
            }
        }
        return values;
    }

    @Override
    public List<String> names() {
        return List.of("range");
    }

    @Override
    public double[] start() {
        return new double[] {start};
    }

    /**
     * Far beyond the extent, a field is a trend of vast variance, and the nugget would begin to stand in for the
     * residuals.
     */
    @Override
    public Bounds limits(int index) {
        return Bounds.of(start - 12, Math.log((kernel == MaternKernel.ROUGH ? 100 : 5) * places.extent()));
    }

    @Override
    public OptionalDouble typicalVariance() {
        return OptionalDouble.of(1);
    }

    @Override
    public List<String> notes() {
        return notes;
    }
}
