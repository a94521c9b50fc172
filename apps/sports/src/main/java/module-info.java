import org.jspecify.annotations.NullMarked;

/** Team ratings and matchup predictions from game results. Start at {@link org.polymix.sports.RankingModel}. */
@NullMarked
@SuppressWarnings("module") // The friend is built later.
module org.polymix.sports {
    requires static org.jspecify;
    requires transitive org.polymix.api;
    requires transitive org.polymix.tables;
    requires org.polymix.files;

    exports org.polymix.sports;
    exports org.polymix.sports.application to
            org.polymix.cli;

    provides org.polymix.tables.internal.Application with
            org.polymix.sports.application.LeagueApplication;
}
