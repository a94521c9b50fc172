package org.polymix.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.polymix.api.Engine;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.spi.Approximation;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.EstimationOptions;
import org.polymix.formulas.options.RequestOptions;

/**
 * How a model file or an application would fit, before any flag.
 *
 * @param requests what it asks for after the fit
 * @param claimed the settings that the families and modifiers declare, if any setting was given
 * @param inputs the files that were read
 */
record StatedFit(FitOptions options, OptionValues requests, Set<String> claimed, List<Path> inputs) {
    static StatedFit of(Path input) {
        return new StatedFit(FitOptions.defaults(), OptionValues.NONE, Set.of(), List.of(input));
    }

    /** Returns the options as flags override them. A method gets the seed only if it draws at random. */
    FitOptions overriddenBy(OptionValues flags, Supplier<Engine> engine) {
        Optional<String> method = flags.find(EstimationOptions.METHOD).or(options::method);
        Predicate<String> read = setting -> method.filter(name -> engine.get()
                        .plugin(Approximation.class, name)
                        .settings()
                        .contains(setting))
                .isPresent();
        // A model file's settings were meant for its own method, so another gets only those that it reads.
        Map<String, String> inherited = new HashMap<>(options.settings());
        inherited.keySet().removeIf(setting -> !method.equals(options.method()) && !read.test(setting));
        FitOptions chosen = EstimationOptions.over(options.withSettings(inherited), flags);
        Map<String, String> settings = new HashMap<>(chosen.settings());
        settings.keySet().removeIf(setting -> claimed.contains(setting) && !read.test(setting));
        OptionValues asked = requests.overriddenBy(flags);
        String seed = RequestOptions.SEED.name();
        if (asked.has(RequestOptions.SEED) && read.test(seed)) {
            settings.putIfAbsent(seed, asked.text(RequestOptions.SEED));
        }
        return chosen.withSettings(settings);
    }
}
