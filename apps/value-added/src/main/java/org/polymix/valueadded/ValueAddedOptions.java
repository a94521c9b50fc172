package org.polymix.valueadded;

import java.util.Map;
import org.polymix.tables.internal.Roles;

/** The choices that shape a value-added model. Immutable: each {@code with} method returns a changed copy. */
public final class ValueAddedOptions {
    private final Persistence persistence;
    private final StudentModel student;
    private final String fixed;
    private final boolean dropout;
    private final Map<String, String> columns;

    private ValueAddedOptions(
            Persistence persistence, StudentModel student, String fixed, boolean dropout, Map<String, String> columns) {
        this.columns = columns;
        this.persistence = persistence;
        this.student = student;
        this.fixed = fixed;
        this.dropout = dropout;
    }

    /** Returns generalized persistence with a mean for each year and an unstructured residual. */
    public static ValueAddedOptions defaults() {
        return new ValueAddedOptions(Persistence.GP, StudentModel.RESIDUAL, "0 + factor(year)", false, Map.of());
    }

    /** Sets how effects carry over. */
    public ValueAddedOptions withPersistence(Persistence model) {
        return new ValueAddedOptions(model, student, fixed, dropout, columns);
    }

    /** Sets how a student's scores are correlated. */
    public ValueAddedOptions withStudent(StudentModel model) {
        return new ValueAddedOptions(persistence, model, fixed, dropout, columns);
    }

    /** Sets the other terms of the scores' formula, such as {@code 0 + factor(year) + lunch}. It may begin with ~. */
    public ValueAddedOptions withFixed(String terms) {
        return new ValueAddedOptions(
                persistence, student, terms.replaceFirst("^\\s*(y\\s*)?~", "").strip(), dropout, columns);
    }

    /** Sets whether the scores are joined to a probit model of whether each student is observed. */
    public ValueAddedOptions withDropout(boolean wanted) {
        return new ValueAddedOptions(persistence, student, fixed, wanted, columns);
    }

    /** Gives the columns other names. The map takes student, teacher, year or y to its column. */
    public ValueAddedOptions withColumns(Map<String, String> names) {
        return new ValueAddedOptions(persistence, student, fixed, dropout, Roles.checked(names, Histories.ROLES));
    }

    /** Returns the columns that were given other names. */
    public Map<String, String> columns() {
        return columns;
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
