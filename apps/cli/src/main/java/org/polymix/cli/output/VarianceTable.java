package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Components;
import org.polymix.files.Digits;
import org.polymix.files.ResultTable;

/** The part of a summary that shows the covariances of effects and residuals. */
final class VarianceTable {
    /** A longer series is told by its parameters, and only its start is shown. */
    private static final int MOST_SHOWN = 20;

    private static final int START = 5;

    private VarianceTable() {}

    /** Returns a row for each component, with its correlations with those above it. */
    static String of(Fit fit) {
        List<ComponentRow> rows = new ArrayList<>();
        List<LabelledBlock> blocks = blocks(fit);
        for (LabelledBlock block : blocks) {
            for (int first = 0; first < block.estimate().components().size(); first += block.size()) {
                for (int i = 0; i < block.shown(); i++) {
                    rows.add(new ComponentRow(block, first, i));
                }
            }
        }
        if (rows.isEmpty()) {
            return "";
        }
        ResultTable<ComponentRow> table = new ResultTable<>(rows)
                .left("Groups", row -> row.index() == 0 ? row.label() : "")
                .left("Name", ComponentRow::name)
                .numbers("Variance", ComponentRow::variance)
                .numbers("SE(Var)", ComponentRow::standardError)
                .numbers("Std.Dev.", row -> Math.sqrt(row.variance()));
        int columns = rows.stream()
                .filter(row -> row.block().isCorrelated())
                .mapToInt(ComponentRow::index)
                .max()
                .orElse(0);
        for (int j = 0; j < columns; j++) {
            int column = j;
            table = table.right(j == 0 ? "Corr" : "", row -> row.correlation(column));
        }
        StringBuilder text = new StringBuilder("Random effects:\n").append(table);
        for (LabelledBlock block : blocks) {
            int size = block.size();
            if (block.shown() < size) {
                text.append("These are the first " + START + " of the " + size + " components of " + block.label()
                        + ". --json gives all.\n");
            }
            block.estimate()
                    .relation()
                    .filter(relation -> !block.calls(relation))
                    .ifPresent(relation -> text.append("The " + (block.residual() ? "rows" : "levels") + " of "
                            + block.label() + " are related by " + relation + ".\n"));
            if (block.estimate().singular()) {
                text.append("Singular fit: the covariance of " + block.label() + " has rank "
                        + block.estimate().rank() + " of "
                        + block.estimate().components().size() + ".\n");
            }
        }
        return text.toString();
    }

    /** Returns the parameters that the table does not show as they are, such as an autocorrelation. */
    static String parameters(Fit fit) {
        List<String> labels = new ArrayList<>();
        List<Estimate> estimates = new ArrayList<>();
        for (LabelledBlock block : blocks(fit)) {
            CovarianceBlock found = block.estimate();
            int own = found.parameters().size() - found.relationParameters().size();
            for (int k = found.hasEntriesAsParameters() ? own : 0;
                    k < found.parameters().size();
                    k++) {
                String source = k < own ? found.structure() : found.relation().orElseThrow();
                labels.add(block.label() + (k >= own && block.calls(source) ? "" : " (" + source + ")"));
                estimates.add(found.parameters().get(k));
            }
        }
        if (estimates.isEmpty()) {
            return "";
        }
        return "Covariance parameters:\n"
                + new ResultTable<>(IntStream.range(0, labels.size()).boxed().toList())
                        .left("Groups", labels::get)
                        .left("Name", k -> estimates.get(k).name())
                        .numbers("Estimate", k -> estimates.get(k).value())
                        .numbers("Std. Error", k -> estimates.get(k).standardError());
    }

    private static List<LabelledBlock> blocks(Fit fit) {
        List<LabelledBlock> blocks = new ArrayList<>();
        fit.random().forEach(block -> blocks.add(new LabelledBlock(block.name(), block, false)));
        for (CovarianceBlock block : fit.residual()) {
            blocks.add(new LabelledBlock(
                    fit.responses().size() > 1 ? "Residual " + block.name() : "Residual", block, true));
        }
        return blocks;
    }

    private record LabelledBlock(String label, CovarianceBlock estimate, boolean residual) {
        /** Tells whether the label already names a relation. */
        boolean calls(String relation) {
            return label.contains(relation + "(");
        }

        /** Returns the number of components in a stratum. */
        int size() {
            return estimate.components().withinStratum().size();
        }

        int shown() {
            return size() > MOST_SHOWN && !estimate.hasEntriesAsParameters() ? START : size();
        }

        boolean isCorrelated() {
            for (int i = 0; i < estimate.components().size(); i++) {
                for (int j = 0; j < i; j++) {
                    if (estimate.covariance().get(i, j) != 0) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    /** A component, by its index within the stratum that begins at {@code first}. */
    private record ComponentRow(LabelledBlock block, int first, int index) {
        String label() {
            List<String> strata = block.estimate().components().strata();
            return strata.isEmpty() ? block.label() : block.label() + ", " + strata.get(first / block.size());
        }

        String name() {
            Components components = block.estimate().components().withinStratum();
            return block.residual() && components.size() == 1
                    ? ""
                    : components.names().get(index);
        }

        double variance() {
            return block.estimate().covariance().get(first + index, first + index);
        }

        double standardError() {
            return block.estimate().covarianceErrors().get(first + index, first + index);
        }

        String correlation(int other) {
            return other < index && block.isCorrelated()
                    ? Digits.fixed(block.estimate().correlation(first + index, first + other), 2)
                    : "";
        }
    }
}
