import org.jspecify.annotations.NullMarked;

/** Ways to take expectations that the built-in methods share. It is not a plug-in, and not part of the API. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The friends are built later; Commons Math has no descriptor.
module org.polymix.approximation.expansion {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires commons.math3;

    exports org.polymix.approximation.expansion to
            org.polymix.approximation.expectationpropagation,
            org.polymix.approximation.fullyexponential,
            org.polymix.approximation.laplace,
            org.polymix.approximation.pql,
            org.polymix.approximation.quadrature;
}
