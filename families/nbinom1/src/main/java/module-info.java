import org.jspecify.annotations.NullMarked;

/** The family {@code nbinom1}. */
@NullMarked
module org.polymix.family.nbinom1 {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.nbinom1.Nbinom1;
}
