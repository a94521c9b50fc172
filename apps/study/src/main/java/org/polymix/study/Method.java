package org.polymix.study;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.spi.Approximation;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.EstimationOptions;

/** A method with its own options, written as on the command line: {@code pql --ml --dispersion estimate}. */
public final class Method {
    /** The options that may follow a method's name, by their flags. Each of its own settings is one more. */
    private static final Map<String, Option> OPTIONS = EstimationOptions.ALL.stream()
            .filter(option -> !option.equals(EstimationOptions.METHOD))
            .collect(Collectors.toMap(
                    option -> "--" + option.name(), option -> option, (first, second) -> first, TreeMap::new));

    private final String label;
    private final Approximation plugin;
    private final OptionValues own;

    private Method(String label, Approximation plugin, OptionValues own) {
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
        List<String> words =
                List.of(text.strip().replaceAll("(--[\\w-]+)=", "$1 ").split("\\s+", -1));
        Approximation plugin = engine.plugin(Approximation.class, words.get(0));
        List<String> flags = new ArrayList<>(OPTIONS.keySet());
        plugin.settings().stream()
                .map(name -> "--" + name)
                .filter(flag -> !OPTIONS.containsKey(flag))
                .sorted()
                .forEach(flags::add);
        Map<Option, List<String>> texts = new LinkedHashMap<>();
        for (Iterator<String> rest = words.listIterator(1); rest.hasNext(); ) {
            String flag = rest.next();
            if (!flags.contains(flag)) {
                throw InvalidInputException.unknown("option of " + plugin.name(), flag, flags);
            }
            Option option = OPTIONS.getOrDefault(flag, EstimationOptions.SET);
            if (option.kind() != Option.Kind.FLAG && !rest.hasNext()) {
                throw new InvalidInputException("In the method '" + text + "', " + flag + " needs a value.");
            }
            String value = option.kind() == Option.Kind.FLAG ? "true" : rest.next();
            texts.computeIfAbsent(option, absent -> new ArrayList<>())
                    .add(OPTIONS.containsKey(flag) ? value : flag.substring(2) + "=" + value);
        }
        Method method = new Method(String.join(" ", words), plugin, OptionValues.of(texts));
        method.unread(EstimationOptions.over(FitOptions.defaults(), method.own)).stream()
                .findFirst()
                .ifPresent(flag -> {
                    throw new InvalidInputException("The method " + plugin.name() + " does not take " + flag
                            + ". Drop it from '" + text + "'.");
                });
        return method;
    }

    /** Returns the criterion and the settings, among some options, that this method has no use for. */
    public List<String> unread(FitOptions options) {
        Stream<String> criterion = options
                .criterion()
                .filter(asked -> !plugin.criteria().contains(asked))
                .map(asked -> "{" + Option.word(asked) + "}")
                .stream();
        Stream<String> settings = options.settings().keySet().stream()
                .filter(name -> !plugin.settings().contains(name))
                .map(name -> "the setting '" + name + "'");
        return Stream.concat(criterion, settings).toList();
    }

    /** Returns the method as it was written. */
    public String label() {
        return label;
    }

    /** Returns its options: its own, over as much of some general ones as it can use. */
    public FitOptions over(FitOptions general) {
        Map<String, String> settings = new TreeMap<>(general.settings());
        settings.keySet().retainAll(plugin.settings());
        FitOptions options =
                general.withMethod(plugin.name()).withSettings(settings).withCurvature(false);
        if (general.criterion()
                .filter(asked -> !plugin.criteria().contains(asked))
                .isPresent()) {
            options = options.withCriterion(plugin.criteria().get(0));
        }
        return EstimationOptions.over(options, own);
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
