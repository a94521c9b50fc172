package org.polymix.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;

/** A method with its own options, written as on the command line: {@code pql --ml --dispersion estimate}. */
public final class Method {
    private final String label;
    private final Approximation plugin;
    private final FitOptions own;

    private Method(String label, Approximation plugin, FitOptions own) {
        this.label = label;
        this.plugin = plugin;
        this.own = own;
    }

    /** Reads a list of distinct methods.
     * @throws InvalidInputException for a method or an option that is not known */
    public static List<Method> parse(Engine engine, List<String> texts) {
        List<Method> methods = texts.stream().map(text -> parse(engine, text)).toList();
        if (methods.isEmpty() || methods.stream().map(Method::label).distinct().count() < methods.size()) {
            throw new InvalidInputException(
                    "List at least one method, and each only once, but the list is " + texts + ".");
        }
        return methods;
    }

    private static Method parse(Engine engine, String text) {
        String[] words = text.strip().split("[\\s=]+", -1);
        Approximation plugin = engine.plugin(Approximation.class, words[0]);
        List<String> flags = Stream.concat(
                        plugin.criteria().stream().map(c -> c.name().toLowerCase(Locale.ROOT)),
                        plugin.settings().stream().sorted())
                .map(name -> "--" + name)
                .toList();
        FitOptions own = FitOptions.defaults();
        for (int k = 1; k < words.length; k++) {
            int flag = flags.indexOf(words[k]);
            if (flag < 0) {
                throw InvalidInputException.unknown("option of " + words[0], words[k], flags);
            }
            if (flag >= plugin.criteria().size() && k + 1 == words.length) {
                throw new InvalidInputException("In the method '" + text + "', " + words[k] + " needs a value.");
            }
            own = flag < plugin.criteria().size()
                    ? own.withCriterion(plugin.criteria().get(flag))
                    : own.withSetting(words[k].substring(2), words[++k]);
        }
        return new Method(String.join(" ", words), plugin, own);
    }

    /** Returns the method as it was written. */
    public String label() {
        return label;
    }

    /** Returns its options: its own, over as much of some general ones as it can use. */
    public FitOptions over(FitOptions general) {
        FitOptions options = FitOptions.defaults()
                .withMethod(plugin.name())
                .withSolver(general.solver())
                .withAlgebra(general.algebra())
                .withThreads(general.threads())
                .withMaxIterations(general.maxIterations())
                .withStandardErrors(general.standardErrors())
                .withListener(general.listener())
                .withShares(general.shares())
                .withCurvature(false);
        options = general.adjustment().map(options::withAdjustment).orElse(options);
        Map<String, String> settings = new TreeMap<>(general.settings());
        settings.keySet().retainAll(plugin.settings());
        settings.putAll(own.settings());
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            options = options.withSetting(setting.getKey(), setting.getValue());
        }
        return own.criterion()
                .or(general::criterion)
                .filter(plugin.criteria()::contains)
                .map(options::withCriterion)
                .orElse(options);
    }

    /** Fits a model. A refusal or a plug-in's fault is an outcome too, so that the other methods go on. */
    public Attempt attempt(Engine engine, Model model, FitOptions general) {
        long start = System.nanoTime();
        try {
            Fit fit = engine.fit(model, over(general));
            return new Attempt(
                    label,
                    Optional.of(fit),
                    fit.converged() ? "" : fit.warnings().get(0),
                    fit.seconds());
        } catch (InvalidInputException | PluginException e) {
            return new Attempt(label, Optional.empty(), e.getMessage(), (System.nanoTime() - start) / 1e9);
        }
    }
}
