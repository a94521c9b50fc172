package org.polymix.approximation.quadrature;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.method.Expansion;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.ForwardingFamily;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Score;
import org.polymix.api.spi.Task;
import org.polymix.api.spi.Workspace;

/** Adaptive Gauss–Hermite quadrature, for one factor with a few correlated effects or for nested scalar effects. */
public final class AdaptiveQuadrature implements Approximation {
    private static final String POINTS = "points";
    private static final int MOST_CORRELATED = 3;
    private static final int MOST_NESTED = 5;
    private static final double LARGEST_GRID = 2e6;

    /** The default number of points, by the dimension of the integrals. */
    private static final int[] USUAL = {1, 15, 9, 7, 5, 3};

    @Override
    public String name() {
        return "agq";
    }

    @Override
    public String description() {
        return "Adaptive Gauss-Hermite quadrature, for one factor or nested factors";
    }

    @Override
    public Set<String> settings() {
        return Set.of(POINTS);
    }

    @Override
    public Optional<String> startsFrom() {
        return Optional.of("laplace");
    }

    @Override
    public Optional<String> declines(Task task) {
        Model model = task.model();
        if (model.responses().stream().anyMatch(response -> response.residual().isPresent())) {
            return Optional.of("it does not take a residual covariance");
        }
        int dimension = new Nesting(task).dimension;
        boolean nested = dimension <= Math.min(MOST_NESTED, model.groups().size())
                && model.groups().stream().allMatch(group -> task.latentSize(group) == 1);
        if (dimension > MOST_CORRELATED && !nested) {
            return Optional.of(
                    "it needs one grouping factor with up to three effects, or up to five nested scalar effects, but"
                            + " here "
                            + dimension + " effects are crossed or correlated");
        }
        if (Math.pow(points(task, dimension), dimension) > LARGEST_GRID) {
            return Optional.of(
                    "so many points in " + dimension + " dimensions are over the limit of two million in all");
        }
        return Expansion.needsOrder(task, 3);
    }

    /** Normal rows share the points of the others, so they are lent like them. */
    @Override
    public Family workingFamily(Family family, Task task) {
        return family.isGaussian() ? new ForwardingFamily(family) : family;
    }

    @Override
    public Equations equations(Workspace workspace) {
        Nesting nesting = new Nesting(workspace.task());
        LatentPaths paths = new LatentPaths(nesting, workspace.levelStarts());
        NormalRule rule = new NormalRule(points(workspace.task(), nesting.dimension));
        double cells = Stream.of(paths.ofLatent)
                .mapToDouble(path -> Math.pow(rule.size(), path.length))
                .sum();
        workspace.declareCost(
                8 * cells,
                2e3 * Math.pow(rule.size(), paths.depth) * workspace.rows(),
                "Fewer points, or the method ep, would cost less.");
        return () -> {
            ModeCoordinates coordinates = new ModeCoordinates(workspace, paths);
            Score score = workspace.newScore();
            NestedSums sums = new NestedSums(workspace, paths, coordinates, rule, score);
            return new QuadratureGradient(paths, coordinates, sums).addTo(score.maximizing(sums.logLik()), workspace);
        };
    }

    @Override
    public void review(Task task, Fit fit, Remarks remarks) {
        remarks.diagnostic("quadrature points", points(task, new Nesting(task).dimension));
    }

    private static int points(Task task, int dimension) {
        String text = task.settings().getOrDefault(POINTS, Integer.toString(USUAL[dimension]));
        if (!text.matches("[1-9]\\d{0,2}") || Integer.parseInt(text) > NormalRule.MOST_POINTS) {
            throw new InvalidInputException(
                    "The number of points must be from 1 to " + NormalRule.MOST_POINTS + ", not " + text + ".");
        }
        return Integer.parseInt(text);
    }
}
