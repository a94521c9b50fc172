package org.polymix.api.fit;

/** How the estimating equations are solved. */
public enum SolverKind {
    /** Newton-type steps on the score, with EM steps to begin and wherever a step fails. */
    AUTO,
    /** The plain EM iteration: safe, slow, and meant for study. */
    EM
}
