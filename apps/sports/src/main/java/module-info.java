import org.jspecify.annotations.NullMarked;

/** Team ratings and matchup predictions from game results. Start at {@link org.polymix.sports.RankingModel}. */
@NullMarked
module org.polymix.sports {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires transitive org.polymix.tables;
    requires org.polymix.files;

    exports org.polymix.sports;
}
