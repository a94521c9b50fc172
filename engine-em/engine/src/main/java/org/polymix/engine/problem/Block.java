package org.polymix.engine.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.model.Group;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.engine.algebra.Matrices;

/** One covariance block, of a group or of a response's residuals, and its place among the parameters. */
public final class Block {
    /** The group's or the response's name. */
    public final String name;

    public final Structure structure;

    /** T, which takes standardised components to the data's units. */
    public final double[][] toData;

    /** The number of levels, or of residual units. */
    public final int count;

    /** The index of the first parameter, and one past the last. */
    public final int first;

    public final int end;

    /** How the levels are related, if they are. */
    public final @Nullable Related related;

    /** One past the last of the relation's parameters, which follow the structure's. */
    public final int stop;

    /** The index among all blocks. */
    public final int index;

    /** For a group, where its effects begin in b and in u. Both are -1 for residuals. */
    public final int firstEffect;

    public final int firstLatent;

    private Block(
            String name,
            Structure structure,
            double[][] toData,
            int count,
            Place place,
            Optional<Relatedness> relatedness) {
        related = relatedness.map(Related::new).orElse(null);
        this.name = name;
        this.structure = structure;
        this.toData = toData;
        this.count = count;
        index = place.index();
        first = place.parameter();
        end = first + structure.size();
        stop = end + (related == null ? 0 : related.names.size());
        firstEffect = place.effect();
        firstLatent = place.latent();
    }

    /** Where a block begins. */
    record Place(int index, int parameter, int effect, int latent) {}

    static Block ofGroup(Group group, Structure structure, double[][] toData, Place place) {
        return new Block(group.name(), structure, toData, group.levels().size(), place, group.relatedness());
    }

    static Block ofResidual(Response response, Structure structure, int units, int index, int first) {
        return new Block(
                response.name(),
                structure,
                Matrices.identity(structure.rows),
                units,
                new Place(index, first, -1, -1),
                response.residual().flatMap(Residual::relatedness));
    }

    public boolean isResidual() {
        return firstEffect < 0;
    }

    /** Returns this block's part of a vector over all parameters. */
    public double[] of(double[] parameters) {
        return Arrays.copyOfRange(parameters, first, end);
    }

    /** Returns the relation's part of a vector over all parameters. */
    public double[] ofRelation(double[] parameters) {
        return Arrays.copyOfRange(parameters, end, stop);
    }

    /** Writes the relation's part of a vector over all parameters. */
    public void putRelation(double[] own, double[] parameters) {
        System.arraycopy(own, 0, parameters, end, own.length);
    }

    /** Returns the names of the structure's parameters, and then the relation's. */
    public List<String> names() {
        return Stream.concat(structure.names.stream(), related == null ? Stream.empty() : related.names.stream())
                .toList();
    }

    /** Writes this block's part of a vector over all parameters. */
    public void put(double[] own, double[] parameters) {
        System.arraycopy(own, 0, parameters, first, own.length);
    }

    /** Names the block in a sentence. */
    public String label() {
        return (isResidual() ? "the residuals of '" : "the effects of '") + name + "'";
    }

    /** Returns the sum of its variances at some parameters. */
    public double totalVariance(double[] parameters) {
        double[][] factor = structure.factor(of(parameters));
        return Matrices.inner(factor, factor);
    }
}
