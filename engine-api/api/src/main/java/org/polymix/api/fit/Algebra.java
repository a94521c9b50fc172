package org.polymix.api.fit;

/** How the linear algebra of the random effects is done. */
public enum Algebra {
    /** Directly while that is quick, and otherwise by iteration if the method allows it. */
    AUTO,

    /** By a sparse Cholesky factor, which is exact. Two large crossed factors cost the cube of the smaller's levels. */
    DIRECT,

    /** By conjugate gradients and random probes, in time that grows with the rows. It has a small Monte Carlo error. */
    ITERATIVE
}
