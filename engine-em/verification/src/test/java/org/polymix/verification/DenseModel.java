package org.polymix.verification;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

/** A model's X and Z written out in full, in the data's units, with the responses stacked in order. */
final class DenseModel {
    final Model model;
    final RealMatrix x;
    final RealMatrix z;

    DenseModel(Model model) {
        this.model = model;
        int rows = model.responses().stream().mapToInt(Response::rows).sum();
        x = MatrixUtils.createRealMatrix(
                rows,
                model.responses().stream().mapToInt(r -> r.fixedNames().size()).sum());
        z = MatrixUtils.createRealMatrix(
                rows, Math.max(1, model.groups().stream().mapToInt(Group::size).sum()));
        int row = 0;
        int column = 0;
        for (Response response : model.responses()) {
            put(response.fixed(), x, row, column);
            int effect = 0;
            for (Group group : model.groups()) {
                if (response.effects().containsKey(group.name())) {
                    put(response.effects().get(group.name()), z, row, effect);
                }
                effect += group.size();
            }
            row += response.rows();
            column += response.fixedNames().size();
        }
    }

    private static void put(SparseMatrix source, RealMatrix target, int row, int column) {
        for (int i = 0; i < source.rows(); i++) {
            for (int k = source.start(i); k < source.start(i + 1); k++) {
                target.setEntry(row + i, column + source.column(k), source.value(k));
            }
        }
    }

    /** Returns the covariance of all effects, given that of one level of each group. */
    RealMatrix effectCovariance(List<double[][]> blocks) {
        RealMatrix g = MatrixUtils.createRealMatrix(z.getColumnDimension(), z.getColumnDimension());
        int at = 0;
        for (int k = 0; k < blocks.size(); k++) {
            for (int level = 0; level < model.groups().get(k).levels().size(); level++, at += blocks.get(k).length) {
                g.setSubMatrix(blocks.get(k), at, at);
            }
        }
        return g;
    }

    RealMatrix effectCovariance(Fit fit) {
        return effectCovariance(
                fit.random().stream().map(block -> block.covariance().toArray()).toList());
    }
}
