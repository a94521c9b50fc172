package org.polymix.formulas.evaluation;

/** What a column or an expression holds. */
public enum ValueKind {
    /** Numbers. */
    NUMBER,
    /** TRUE and FALSE: a factor as a term, and 1 and 0 in arithmetic. */
    LOGICAL,
    /** Labels that keep their spelling. */
    TEXT,
    /** Text that was declared to be a factor, so that it is not searched for mistyped numbers. */
    LABEL,
    /** Numbers that serve as labels. */
    FACTOR,
    /** Labels among which numbers are spelt exactly as they were written, so that 1.10 is not 1.1. */
    WRITTEN;

    public boolean isText() {
        return this == TEXT || this == LABEL || this == WRITTEN;
    }
}
