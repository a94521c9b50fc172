package org.polymix.valueadded;

/** One teacher's predicted effect on the scores of one year. Polymix alone implements this. */
public interface TeacherEffect {
    /** Returns the teacher's label. */
    String teacher();

    /** Returns the year in which the teacher taught. */
    String year();

    /** Returns the year of the scores, which is {@link #year()} for the current effect. */
    String onYear();

    /** Returns the prediction. An average teacher has 0. */
    double value();

    /** Returns the prediction error, which includes the uncertainty in the fixed effects. */
    double standardError();
}
