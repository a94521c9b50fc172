package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Parameter;

/**
 * The order of the parameters: β, thresholds, the families' other parameters, residual blocks, groups. The groups come
 * last so that the model without effects has a prefix of the same vector.
 */
public final class Layout {
    /** The responses in the model's order. In the stack of rows the Gaussian ones come last. */
    public final List<Part> parts = new ArrayList<>();

    /** The residual blocks, then the groups. */
    public final List<Block> blocks = new ArrayList<>();

    public final List<Block> groups = new ArrayList<>();

    /** The number of columns of X. */
    public final int coefficients;

    /** The number of those and the thresholds, which together are the fixed parameters. */
    public final int fixed;

    /** The index of the first covariance parameter. */
    public final int firstCovariance;

    public final int size;

    /** The indices of the relations' parameters. */
    public final int[] ofRelations;

    /** The number of rows, and of the non-Gaussian ones that lead the stack. */
    public final int rows;

    public final int nonGaussianRows;

    /** The lengths of b and of u. */
    public final int effects;

    public final int latent;

    final List<EffectScaling> scalings = new ArrayList<>();

    Layout(List<Outcome> outcomes, List<Group> modelGroups, Function<String, CovarianceStructure> structures) {
        int columns = 0;
        int thresholds = 0;
        int own = 0;
        int nonGaussian = 0;
        for (Outcome outcome : outcomes) {
            columns += outcome.scaling.kept.size();
            thresholds += (int)
                    outcome.parameters.stream().filter(Parameter::isThreshold).count();
            own += outcome.parameters.size();
            nonGaussian += outcome.units == null ? outcome.response.rows() : 0;
        }
        coefficients = columns;
        fixed = columns + thresholds;
        firstCovariance = columns + own;
        nonGaussianRows = nonGaussian;
        rows = placeResponses(outcomes, structures);
        int next = nextParameter();
        int effect = 0;
        int u = 0;
        List<Response> responses = outcomes.stream().map(o -> o.response).toList();
        for (Group group : modelGroups) {
            Structure structure =
                    new Structure(structures.apply(group.structure()), group.arguments(), group.components());
            EffectScaling scaling = new EffectScaling(group, structure.invariance, responses);
            Block block =
                    Block.ofGroup(group, structure, scaling.toData, new Block.Place(blocks.size(), next, effect, u));
            scalings.add(scaling);
            blocks.add(block);
            groups.add(block);
            next = block.stop;
            effect += block.count * structure.rows;
            u += block.count * structure.columns;
        }
        size = next;
        ofRelations = blocks.stream()
                .flatMapToInt(b -> IntStream.range(b.end, b.stop))
                .toArray();
        effects = effect;
        latent = u;
    }

    private int nextParameter() {
        return blocks.isEmpty() ? firstCovariance : blocks.get(blocks.size() - 1).stop;
    }

    private int placeResponses(List<Outcome> outcomes, Function<String, CovarianceStructure> structures) {
        int column = 0;
        int threshold = coefficients;
        int other = fixed;
        int nonGaussianRow = 0;
        int gaussianRow = nonGaussianRows;
        int unit = nonGaussianRows;
        for (Outcome outcome : outcomes) {
            int[] own = new int[outcome.parameters.size()];
            for (int j = 0; j < own.length; j++) {
                own[j] = outcome.parameters.get(j).isThreshold() ? threshold++ : other++;
            }
            if (outcome.units == null) {
                parts.add(new Part(outcome, nonGaussianRow, nonGaussianRow, column, own, null));
                nonGaussianRow += outcome.response.rows();
            } else {
                Structure structure = outcome.response
                        .residual()
                        .map(r -> new Structure(structures.apply(r.structure()), r.arguments(), r.components()))
                        .orElseGet(() -> new Structure(new Independent(), Map.of(), Components.of("Residual")));
                int units = outcome.units.pattern.length;
                Block block = Block.ofResidual(outcome.response, structure, units, blocks.size(), nextParameter());
                blocks.add(block);
                parts.add(new Part(outcome, gaussianRow, unit, column, own, block));
                gaussianRow += outcome.response.rows();
                unit += units;
            }
            column += outcome.scaling.kept.size();
        }
        return gaussianRow;
    }

    /** Returns the responses in the order of their rows. */
    public List<Part> stacked() {
        return parts.stream()
                .sorted(Comparator.comparingInt(part -> part.firstRow))
                .toList();
    }

    /** Returns the index in u at which each level of each group begins, and last the length of u. */
    public int[] levelStarts() {
        IntStream starts = groups.stream()
                .flatMapToInt(
                        g -> IntStream.range(0, g.count).map(level -> g.firstLatent + level * g.structure.columns));
        return IntStream.concat(starts, IntStream.of(latent)).toArray();
    }

    /** Tells whether every response is Gaussian. */
    public boolean isLinear() {
        return nonGaussianRows == 0;
    }

    /** Names the term that a parameter belongs to, in a sentence. */
    public String label(int parameter) {
        for (Part part : parts) {
            if (parameter >= part.firstFixed && parameter < part.endFixed) {
                return "the fixed effect '" + part.outcome.fixedNames().get(parameter - part.firstFixed) + "'";
            }
            for (int j = 0; j < part.own.length; j++) {
                if (part.own[j] == parameter) {
                    return "the parameter '" + part.outcome.parameters.get(j).name() + "' of '" + part.name() + "'";
                }
            }
        }
        Block block =
                blocks.stream().filter(b -> parameter < b.stop).findFirst().orElseThrow();
        return "the covariance of " + block.label();
    }
}
