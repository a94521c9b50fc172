package org.polymix.valueadded;

/** How far one year's teachers move in rank when dropout is modelled. Polymix alone implements this. */
public interface RankShift {
    /** Returns the year. */
    String year();

    /** Returns the number of teachers, ranked by their current effects. */
    int teachers();

    /** Returns Spearman's correlation between the two rankings. */
    double correlation();

    /** Returns the mean number of places moved. */
    double meanMove();

    /** Returns the largest number of places moved. */
    double largestMove();

    /** Returns the number of teachers who change quartile. */
    int changedQuartile();
}
