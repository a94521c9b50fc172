package org.polymix.api.model;

/** Related levels, with the name of the plug-in that made them. */
public final class Relatedness {
    private final String relation;
    private final RelatedLevels levels;

    private Relatedness(String relation, RelatedLevels levels) {
        this.relation = relation;
        this.levels = levels;
    }

    /** Joins the name of a relation to what it returned. */
    public static Relatedness of(String relation, RelatedLevels levels) {
        return new Relatedness(relation, levels);
    }

    /** Returns the name of the relation. */
    public String relation() {
        return relation;
    }

    /** Returns the levels with their precision. */
    public RelatedLevels levels() {
        return levels;
    }
}
