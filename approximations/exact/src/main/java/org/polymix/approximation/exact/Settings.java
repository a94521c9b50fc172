package org.polymix.approximation.exact;

import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Task;

/**
 * What the user may choose.
 *
 * @param draws the most draws of the last round
 */
record Settings(long seed, int draws) {
    private static final int DEFAULT_DRAWS = 400_000;
    private static final int FEWEST_DRAWS = 4 * Ensemble.CHAINS;

    static Settings of(Task task) {
        long draws = number(task, "draws", DEFAULT_DRAWS);
        if (draws < FEWEST_DRAWS || draws > 100_000_000) {
            throw new InvalidInputException(
                    "The draws of exact must number from " + FEWEST_DRAWS + " to 100000000, not " + draws + ".");
        }
        return new Settings(number(task, "seed", 1), (int) draws);
    }

    private static long number(Task task, String name, long usual) {
        String text = task.settings().getOrDefault(name, Long.toString(usual));
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            throw new InvalidInputException(
                    "The setting '" + name + "' of exact must be a whole number, not '" + text + "'.", e);
        }
    }
}
