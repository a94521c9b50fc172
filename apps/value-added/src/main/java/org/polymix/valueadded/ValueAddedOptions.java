package org.polymix.valueadded;

/** The choices that shape a value-added model. Immutable: each {@code with} method returns a changed copy. */
public final class ValueAddedOptions {
    private final Persistence persistence;
    private final StudentModel student;
    private final String fixed;
    private final boolean dropout;

    private ValueAddedOptions(Persistence persistence, StudentModel student, String fixed, boolean dropout) {
        this.persistence = persistence;
        this.student = student;
        this.fixed = fixed;
        this.dropout = dropout;
    }

    /** Returns generalized persistence with a mean for each year and an unstructured residual. */
    public static ValueAddedOptions defaults() {
        return new ValueAddedOptions(Persistence.GP, StudentModel.RESIDUAL, "0 + factor(year)", false);
    }

    /** Sets how effects carry over. */
    public ValueAddedOptions withPersistence(Persistence model) {
        return new ValueAddedOptions(model, student, fixed, dropout);
    }

    /** Sets how a student's scores are correlated. */
    public ValueAddedOptions withStudent(StudentModel model) {
        return new ValueAddedOptions(persistence, model, fixed, dropout);
    }

    /** Sets the other terms of the scores' formula, such as {@code 0 + factor(year) + lunch}. It may begin with ~. */
    public ValueAddedOptions withFixed(String terms) {
        return new ValueAddedOptions(
                persistence, student, terms.replaceFirst("^\\s*(y\\s*)?~", "").strip(), dropout);
    }

    /** Sets whether the scores are joined to a probit model of whether each student is observed. */
    public ValueAddedOptions withDropout(boolean wanted) {
        return new ValueAddedOptions(persistence, student, fixed, wanted);
    }

    /** Returns how effects carry over. */
    public Persistence persistence() {
        return persistence;
    }

    /** Returns how a student's scores are correlated. */
    public StudentModel student() {
        return student;
    }

    /** Returns the other terms of the scores' formula. */
    public String fixed() {
        return fixed;
    }

    /** Tells whether dropout is modelled. */
    public boolean dropout() {
        return dropout;
    }
}
