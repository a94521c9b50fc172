package org.polymix.inference.comparison;

import java.util.Map;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.inference.saving.StoredFit;
import org.polymix.tables.internal.Coder;

/** What relations, and the arguments of structures, say of whether one fit is nested in another. */
public final class RelatedNesting {
    private RelatedNesting() {}

    /**
     * Tells whether each relation of the small fit is in the large one, with the same input or with a setting freed.
     */
    public static boolean allows(StoredFit small, StoredFit large) {
        return small.coder().relations().entrySet().stream()
                .allMatch(own -> large.coder().relations().entrySet().stream()
                        .filter(other ->
                                other.getValue().digest().equals(own.getValue().digest()))
                        .anyMatch(other -> other.getValue().equals(own.getValue())
                                || parameters(large, other.getKey()) > parameters(small, own.getKey())));
    }

    /**
     * Tells whether no group that is independent in the small fit is related, under the same name, in the large one.
     */
    public static boolean keepsIndependent(Fit small, Fit large) {
        return small.random().stream()
                .filter(block -> block.relation().isEmpty())
                .map(CovarianceBlock::name)
                .noneMatch(name -> large.random().stream()
                        .anyMatch(block ->
                                block.name().equals(name) && block.relation().isPresent()));
    }

    /**
     * Tells whether the large fit adds a relation that has parameters, or changes a structure's arguments, as a rank.
     */
    public static boolean isIrregular(StoredFit small, StoredFit large) {
        Map<String, Coder.Basis> before = small.coder().relations();
        boolean added = large.coder().relations().entrySet().stream()
                .filter(own -> parameters(large, own.getKey()) > 0)
                .anyMatch(own -> before.values().stream()
                        .noneMatch(basis -> basis.digest().equals(own.getValue().digest())));
        return added
                || small.fit().effects().stream()
                        .map(Effects::group)
                        .filter(group -> !group.arguments().isEmpty())
                        .anyMatch(group -> large.fit().effects().stream()
                                .map(Effects::group)
                                .anyMatch(other -> other.name().equals(group.name())
                                        && !other.arguments().equals(group.arguments())));
    }

    private static int parameters(StoredFit saved, String group) {
        return saved.fit().random(group).relationParameters().size();
    }
}
