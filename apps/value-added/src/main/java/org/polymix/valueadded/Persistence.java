package org.polymix.valueadded;

import java.util.Locale;

/** How a teacher's effect carries over to later years. More constants may be added. */
public enum Persistence {
    /** Generalized: a separate, correlated effect on each year. */
    GP,
    /** Reduced generalized: a current effect, and one effect on all later years. */
    RGP,
    /** Variable: each later effect is a multiple of the current one. */
    VP,
    /** Complete: the current effect lasts undiminished. */
    CP,
    /** Zero: there are no later effects. */
    ZP;

    /** Returns the name of the covariance structure, with or without a last component for dropout. */
    String structure(boolean joint) {
        return this == GP ? "us" : name().toLowerCase(Locale.ROOT) + (joint ? "_joint" : "");
    }
}
