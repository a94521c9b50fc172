package org.polymix.inference.saving;

import org.polymix.api.fit.Adjustment;
import org.polymix.api.internal.Adjusted;
import org.polymix.files.Json;
import org.polymix.files.Node;

/** The adjustment of a fit's errors as JSON. */
final class AdjustmentFormat {
    private AdjustmentFormat() {}

    static Json write(Adjusted adjusted) {
        return new Json()
                .put("kind", adjusted.kind().name())
                .put("modelCovariance", adjusted.modelCovariance())
                .put("cluster", adjusted.cluster())
                .put("clusters", adjusted.clusters())
                .put("roots", adjusted.roots())
                .put("pulls", adjusted.pulls());
    }

    static Adjustment read(Node node) {
        return new Adjusted(
                node.get("kind").choice(Adjustment.Kind.class),
                node.get("modelCovariance").matrix(),
                node.get("cluster").text(),
                node.get("clusters").whole(),
                node.get("roots").list(Node::matrix),
                node.get("pulls").list(Node::matrix));
    }
}
