package org.polymix.structure.reducedrank;

import java.util.Map;
import java.util.OptionalInt;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Shape;

/** A covariance of rank d: the components load on d independent factors. */
public final class ReducedRank implements CovarianceStructure {
    private static final int DEFAULT_RANK = 2;

    private final OptionalInt rank;

    /** Creates the structure of rank 2, or of rank 1 for a single component. */
    public ReducedRank() {
        this(OptionalInt.empty());
    }

    private ReducedRank(OptionalInt rank) {
        this.rank = rank;
    }

    @Override
    public String name() {
        return "rr";
    }

    @Override
    public String description() {
        return "Reduced rank: loadings on d factors, 2 by default";
    }

    @Override
    public boolean dependsOnOrder() {
        return false;
    }

    @Override
    public boolean takesAnyDesign() {
        return true;
    }

    @Override
    public boolean needsUnits() {
        return true;
    }

    @Override
    public CovarianceStructure withArguments(Map<String, String> arguments) {
        for (String keyword : arguments.keySet()) {
            if (!keyword.equals("d")) {
                throw new InvalidInputException(
                        "The structure rr takes only d, its rank, but was given '" + keyword + "'.");
            }
        }
        String text = arguments.get("d");
        if (text == null) {
            return this;
        }
        if (!text.matches("0*[1-9]\\d{0,8}(\\.0*)?")) {
            throw new InvalidInputException("The rank d of rr must be a whole number of at least 1, not " + text + ".");
        }
        return new ReducedRank(OptionalInt.of((int) Double.parseDouble(text)));
    }

    @Override
    public Shape shape(Components components) {
        int factors = rank.orElse(Math.min(DEFAULT_RANK, components.size()));
        if (factors > components.size()) {
            throw new InvalidInputException("The rank d of rr is " + factors + ", but can be at most "
                    + components.size() + ", the number of the components " + components.names() + ".");
        }
        return new FactorLoadings(components.names(), factors);
    }
}
