package org.polymix.relation.matern;

import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;

/** Places whose correlation falls with their distance, as in {@code (1 | matern(x, y, nu = 1.5, by = site))}. */
public final class Matern implements Relation {
    /** Up to so many places, a field is exact unless a number of neighbours is asked for. */
    static final int EXACT = 500;

    private static final int NEIGHBOURS = 15;

    @Override
    public String name() {
        return "matern";
    }

    @Override
    public String description() {
        return "Places in space or time, with a correlation that falls with distance";
    }

    @Override
    public Set<String> keywords() {
        return Set.of("nu", "by", "neighbours");
    }

    @Override
    public RelatedLevels relate(RelationInput input) {
        if (input.table().isPresent()) {
            throw new InvalidInputException("The relation matern takes its coordinates from the data, and no further"
                    + " table. Write it as matern(x, y).");
        }
        MaternKernel kernel = kernel(input);
        Optional<Integer> asked = constant(input, "neighbours", "30").map(Matern::count);
        return new Fields(
                input.labels(),
                new Locations(input),
                kernel,
                asked.orElse(NEIGHBOURS),
                asked.map(count -> count + 1).orElse(EXACT));
    }

    @Override
    public Optional<Regression> extend(RelationInput fitted, double[] natural, RelationInput unseen) {
        return Optional.of(Kriging.of(new Locations(fitted), kernel(fitted), natural[0], new Locations(unseen)));
    }

    private static MaternKernel kernel(RelationInput input) {
        String text = constant(input, "nu", "1.5").orElse("1.5");
        for (MaternKernel kernel : MaternKernel.values()) {
            if (kernel.nu == number(text)) {
                return kernel;
            }
        }
        throw new InvalidInputException("In matern, nu must be 0.5, 1.5 or 2.5, not " + text + ".");
    }

    private static int count(String text) {
        double count = number(text);
        if (count < 1 || count != Math.rint(count)) {
            throw new InvalidInputException(
                    "In matern, neighbours must be a whole number of at least 1, not " + text + ".");
        }
        return (int) Math.min(count, 1e9);
    }

    private static Optional<String> constant(RelationInput input, String keyword, String example) {
        if (input.column(keyword).isPresent()) {
            throw new InvalidInputException("In matern, " + keyword + " must be a number, not a column. Write "
                    + keyword + " = " + example + ".");
        }
        return input.setting(keyword);
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
