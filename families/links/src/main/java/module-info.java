import org.jspecify.annotations.NullMarked;

/** Link functions and count arithmetic that the built-in families share. */
@NullMarked
@SuppressWarnings("module") // The families that it exports to are compiled after it.
module org.polymix.family.links {
    requires static org.jspecify;
    requires transitive org.polymix.api;

    exports org.polymix.family.links to
            org.polymix.family.beta,
            org.polymix.family.betabinomial,
            org.polymix.family.student,
            org.polymix.family.weibull,
            org.polymix.family.lognormal,
            org.polymix.family.cloglog,
            org.polymix.family.gamma,
            org.polymix.family.logit,
            org.polymix.family.negativebinomial,
            org.polymix.family.compois,
            org.polymix.family.nbinom1,
            org.polymix.family.tweedie,
            org.polymix.family.ordinal,
            org.polymix.family.poisson,
            org.polymix.family.probit;
}
