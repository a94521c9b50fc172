package org.polymix.inference.comparison;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.inference.saving.ResponseDigest;
import org.polymix.inference.saving.StoredFit;

/** Refuses fits whose likelihoods do not compare. */
public final class Comparability {
    private Comparability() {}

    public static void requireLikelihood(String name, Fit fit) {
        if (!fit.maximized()) {
            throw new InvalidInputException(name + " was fitted by " + fit.method()
                    + ", which solves equations or a pseudo-likelihood, and maximises no likelihood. Fit it by"
                    + " ecme, laplace, agq, ep or exact.");
        }
        if (!fit.converged()) {
            throw new InvalidInputException(name + " did not converge, so its likelihood is not the maximum.");
        }
    }

    public static void requireComparable(String pair, StoredFit first, StoredFit second) {
        Function<StoredFit, List<String>> files = saved -> saved.data().stream()
                .limit((long) saved.data().size() - saved.coder().furtherTables())
                .map(name -> name.replaceFirst(".*[/\\\\]", ""))
                .toList();
        if (differ(first, second, ResponseDigest::values)
                && !differ(first, second, ResponseDigest::lines)
                && first.fit().residual().size() != second.fit().residual().size()) {
            throw new InvalidInputException(pair
                    + " differ in their responses or in what their weights mean, so their likelihoods do not"
                    + " compare. A weight divides the variance of a plain normal row, and multiplies the"
                    + " log-density of any other. For the second meaning, fit the normal response with the"
                    + " parameter formula 'sigma ~ 1'.");
        }
        if (differ(first, second, ResponseDigest::values)
                || (files.apply(first).equals(files.apply(second)) && differ(first, second, ResponseDigest::lines))) {
            throw new InvalidInputException(pair
                    + " were fitted to different rows or responses, so their likelihoods do not compare."
                    + " Missing cells may have left out different rows: remove those from the data, and fit"
                    + " again.");
        }
        if (differ(first, second, ResponseDigest::discrete)) {
            throw new InvalidInputException("Of " + pair
                    + ", one gives the response a probability and the other a density, and these do not compare.");
        }
        if (differ(first, second, ResponseDigest::atoms)) {
            throw new InvalidInputException("Of " + pair
                    + ", one gives the zeros a probability and the other a density, and these do not compare.");
        }
        if (differ(first, second, ResponseDigest::censoring)) {
            throw new InvalidInputException(
                    pair + " are censored differently, so their likelihoods are of different events and do not compare."
                            + " Fit both with the same censoring.");
        }
        Fit a = first.fit();
        Fit b = second.fit();
        if (a.criterion() != b.criterion()) {
            throw new InvalidInputException(
                    "Of " + pair + ", one was fitted by ML and the other by REML. Fit both with {ml}.");
        }
        boolean fine = Stream.of(first, second)
                .allMatch(saved -> saved.digests().get(0).fine().isPresent());
        if (a.criterion() == Criterion.REML
                && differ(first, second, digest -> fine ? digest.fixed() + digest.fine() : digest.fixed())) {
            throw new InvalidInputException(pair
                    + " are REML fits with different fixed effects, so their likelihoods do not compare. Fit"
                    + " both with {ml}.");
        }
        if (!isExact(a)
                && !isExact(b)
                && !(a.method().equals(b.method())
                        && (a.settings().equals(b.settings())
                                || !a.monteCarloErrors().isEmpty()))) {
            throw new InvalidInputException(pair
                    + " approximate the likelihood in different ways, which would be mistaken for a difference"
                    + " of the models. Fit both by one method, with the same settings.");
        }
    }

    private static boolean isExact(Fit fit) {
        return fit.random().isEmpty()
                || fit.residual().size() == fit.responses().size();
    }

    private static boolean differ(StoredFit first, StoredFit second, Function<ResponseDigest, Object> part) {
        Function<StoredFit, List<String>> parts = saved -> saved.digests().stream()
                .map(part)
                .map(Object::toString)
                .sorted()
                .toList();
        return !parts.apply(first).equals(parts.apply(second));
    }
}
