import org.jspecify.annotations.NullMarked;

/** The modifiers {@code censored}, {@code truncated} and {@code zero-inflated}. */
@NullMarked
module org.polymix.family.modifiers {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Modifier with
            org.polymix.family.modifiers.Censored,
            org.polymix.family.modifiers.Truncated,
            org.polymix.family.modifiers.ZeroInflated;
}
