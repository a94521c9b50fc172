package org.polymix.engine.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.polymix.api.model.Model;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Task;
import org.polymix.engine.algebra.Csr;
import org.polymix.engine.algebra.Vectors;

/** A model prepared for fitting: checked, standardised and stacked once. Nothing in it changes afterwards. */
public final class Problem {
    public final Task task;
    public final Layout layout;
    public final Rows rows;
    public final Csr z;

    /** The responses that have perfectly predicted rows. */
    public final List<Separation> separations;

    private final Function<String, CovarianceStructure> structures;

    private Problem(
            Task task,
            Layout layout,
            Rows rows,
            List<Separation> separations,
            Function<String, CovarianceStructure> structures) {
        this.task = task;
        this.separations = separations;
        this.layout = layout;
        this.rows = rows;
        this.structures = structures;
        z = Rows.design(layout);
    }

    /** Prepares a task for one method. */
    public static Problem of(
            Task task, UnaryOperator<Family> working, Function<String, CovarianceStructure> structures) {
        Model model = task.model();
        List<Outcome> outcomes = new ArrayList<>();
        for (int r = 0; r < model.responses().size(); r++) {
            Family family = task.families().get(r);
            outcomes.add(new Outcome(model.responses().get(r), family, working.apply(family)));
        }
        Identification.check(model, outcomes, structures);
        Layout layout = new Layout(outcomes, model.groups(), structures);
        Rows rows = new Rows(layout);
        List<Separation> separations = layout.parts.stream()
                .flatMap(part -> Separation.of(part, rows, layout.fixed).stream())
                .toList();
        return new Problem(task, layout, rows, separations, structures);
    }

    /** Returns the same rows without their random effects. */
    public Problem withoutEffects() {
        List<Outcome> outcomes = layout.parts.stream().map(part -> part.outcome).toList();
        return new Problem(task, new Layout(outcomes, List.of(), structures), rows, separations, structures);
    }

    /**
     * Returns the parameters, moved if need be to where the perfectly predicted rows are at their limits, and no
     * relation is beyond its own.
     */
    public double[] atLimit(double[] parameters) {
        double[] moved = parameters.clone();
        for (Block block : layout.blocks) {
            if (block.related != null) {
                for (int j = block.end; j < block.stop; j++) {
                    moved[j] = block.related.confined(j - block.end, moved[j]);
                }
            }
        }
        for (Separation separation : separations) {
            moved = separation.atLimit(moved);
        }
        return moved;
    }

    /** Adds a curvature to a matrix over the leading parameters that holds still what separation leaves open. */
    public void holdOpenDirections(double[][] information) {
        separations.stream().flatMap(separation -> Stream.of(separation.open)).forEach(vector -> {
            for (int j = 0; j < vector.length; j++) {
                Vectors.addTo(information[j], layout.rows * vector[j], vector);
            }
        });
    }
}
