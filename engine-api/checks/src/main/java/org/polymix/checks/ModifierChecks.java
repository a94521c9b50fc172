package org.polymix.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.DensityFamily;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Jet;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Support;
import org.polymix.api.spi.Tails;

/** The checks of a modifier: what it makes of a correct family must be one too. */
public final class ModifierChecks {
    private ModifierChecks() {}

    /** Returns the checks of a modified discrete and a modified continuous family, but for one that it declines. */
    public static List<Check> of(Modifier modifier) {
        List<Check> checks = new ArrayList<>();
        for (Support support : List.of(Support.COUNTS, Support.POSITIVE)) {
            modified(modifier, new Memoryless(support))
                    .ifPresent(family -> checks.addAll(FamilyChecks.of(family, FamilyChecks.typical(family))));
        }
        return checks;
    }

    private static Optional<Family> modified(Modifier modifier, Family family) {
        try {
            return Optional.of(modifier.apply(family));
        } catch (InvalidInputException refusal) {
            return Optional.empty();
        }
    }

    /** The geometric or the exponential distribution, with the mean exp(η). */
    private static final class Memoryless extends DensityFamily {
        Memoryless(Support support) {
            super("memoryless", support);
        }

        @Override
        protected LogDensity density(Jet[] parameters) {
            return (y, size, eta) -> logAtLeast(y, eta).minus(support() == Support.COUNTS ? eta.log1pExp() : eta);
        }

        @Override
        public Optional<Tails> tails() {
            return Optional.of((upper, y, size, eta, parameters) -> {
                Jet above = logAtLeast(support() == Support.COUNTS ? y + 1 : y, eta);
                return upper ? above : above.log1mExp();
            });
        }

        private Jet logAtLeast(double y, Jet eta) {
            return (support() == Support.COUNTS
                            ? eta.negate().log1pExp()
                            : eta.negate().exp())
                    .times(-y);
        }
    }
}
