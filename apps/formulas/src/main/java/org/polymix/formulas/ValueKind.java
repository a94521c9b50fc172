package org.polymix.formulas;

/** What a column or an expression holds. */
enum ValueKind {
    /** Numbers. */
    NUMBER,
    /** TRUE and FALSE: a factor as a term, and 1 and 0 in arithmetic. */
    LOGICAL,
    /** Labels that keep their spelling. */
    TEXT,
    /** Text that was declared to be a factor, so that it is not searched for mistyped numbers. */
    LABEL,
    /** Numbers that serve as labels. */
    FACTOR;

    boolean isText() {
        return this == TEXT || this == LABEL;
    }
}
