package org.polymix.engine.assembly;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.model.Model;
import org.polymix.api.model.Modifications;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Modifier;
import org.polymix.api.spi.Plugin;
import org.polymix.api.spi.Relation;
import org.polymix.engine.problem.Origins;

/** The plug-ins that were found, by extension point and name, and what went wrong in finding them. */
final class Catalog {
    static final List<Class<? extends Plugin>> POINTS =
            List.of(Family.class, Modifier.class, CovarianceStructure.class, Relation.class, Approximation.class);

    /** ServiceLoader does not promise to get past a failure. */
    private static final int MOST_FAILURES = 100;

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> faults = new LinkedHashSet<>();

    private final IdentityHashMap<Plugin, String> notes = new IdentityHashMap<>();

    private record Entry(Class<?> point, Plugin plugin, String name, List<String> aliases) {
        boolean answers(Class<?> wanted, String called) {
            return point == wanted && (name.equals(called) || aliases.contains(called));
        }

        Stream<String> names() {
            return Stream.concat(Stream.of(name), aliases.stream());
        }

        /** An application's own provider counts as a drop-in, though it lies on the same path as Polymix's. */
        boolean isBuiltIn() {
            Class<?> type = plugin.getClass();
            return type.getName().startsWith("org.polymix.") && !(type.getClassLoader() instanceof JarLoader);
        }

        Entry withAliases(Stream<String> others) {
            return new Entry(point, plugin, name, others.toList());
        }
    }

    Catalog(List<Path> folders) {
        POINTS.forEach(point -> addAll(point, ServiceLoader.load(point), "A jar of the application"));
        folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .distinct()
                .forEach(new DropIns(this)::load);
        List<Entry> dropIns = new ArrayList<>();
        for (Entry entry : entries) {
            if (!entry.isBuiltIn()) {
                dropIns.add(entry);
            }
        }
        if (!dropIns.isEmpty()) {
            entries.stream().filter(Entry::isBuiltIn).toList().forEach(builtIn -> replaceBuiltIn(builtIn, dropIns));
        }
        entries.sort(Comparator.comparing(Entry::name));
        for (Entry entry : entries) {
            entry.names().forEach(name -> clash(entry.point(), name).ifPresent(faults::add));
        }
    }

    /**
     * A built-in gives up each name that a drop-in has. If that is its own name, its aliases go with it, since a fit
     * records that name and would be read with the drop-in.
     */
    private void replaceBuiltIn(Entry builtIn, List<Entry> dropIns) {
        List<String> free = new ArrayList<>(builtIn.aliases());
        for (Entry dropIn : dropIns) {
            List<String> taken = builtIn.names()
                    .filter(name -> dropIn.answers(builtIn.point(), name))
                    .toList();
            free.removeAll(taken);
            if (!taken.isEmpty()) {
                notes.put(
                        dropIn.plugin(),
                        "The " + kind(dropIn.point()) + " '" + taken.get(0) + "' is that of "
                                + Origins.jar(dropIn.plugin().getClass())
                                + ", which takes the place of the built-in one.");
            }
        }
        entries.removeIf(
                entry -> entry.point() == builtIn.point() && entry.plugin().equals(builtIn.plugin()));
        if (dropIns.stream().noneMatch(dropIn -> dropIn.answers(builtIn.point(), builtIn.name()))) {
            entries.add(builtIn.withAliases(free.stream()));
        } else {
            entries.replaceAll(entry -> entry.answers(builtIn.point(), builtIn.name())
                    ? entry.withAliases(Stream.concat(entry.aliases().stream(), free.stream()))
                    : entry);
        }
    }

    /** Returns a note for each plug-in of a fit that took a name from a built-in one. */
    List<String> notes(Model model, List<Approximation> methods) {
        if (notes.isEmpty()) {
            return List.of();
        }
        List<Plugin> used = new ArrayList<>(methods);
        for (Response response : model.responses()) {
            used.add(named(Family.class, response.family()));
            response.modifications().modifiers().forEach(name -> used.add(named(Modifier.class, name)));
            response.residual().ifPresent(block -> used.add(named(CovarianceStructure.class, block.structure())));
        }
        model.groups().forEach(group -> used.add(named(CovarianceStructure.class, group.structure())));
        return used.stream().map(notes::get).filter(Objects::nonNull).distinct().toList();
    }

    /**
     * Adds the providers that work. A failure is blamed on its class's jar, or if there is no class on the one named.
     */
    void addAll(Class<? extends Plugin> point, ServiceLoader<? extends Plugin> loader, String jar) {
        Iterator<? extends ServiceLoader.Provider<? extends Plugin>> providers =
                loader.stream().iterator();
        for (int failures = 0; failures < MOST_FAILURES; ) {
            String blamed = jar;
            try {
                if (!providers.hasNext()) {
                    return;
                }
                ServiceLoader.Provider<? extends Plugin> provider = providers.next();
                blamed = Origins.jar(provider.type());
                add(point, provider.get());
            } catch (ServiceConfigurationError | RuntimeException | LinkageError e) {
                fault(blamed, e);
                failures++;
            }
        }
    }

    /** Asks all that the engine will ask of every plug-in, so that one which throws cannot stop another's fit. */
    void add(Class<? extends Plugin> point, Plugin plugin) {
        if (plugin.name().isBlank()
                || (plugin instanceof Approximation method && method.criteria().isEmpty())) {
            throw new IllegalStateException(plugin.getClass().getName() + " has no name, or offers no criterion");
        }
        Objects.requireNonNull(plugin.description());
        if (plugin instanceof Approximation method) {
            Objects.requireNonNull(method.settings());
            method.priority();
        }
        entries.add(new Entry(point, plugin, plugin.name(), List.copyOf(plugin.aliases())));
    }

    void fault(String jar, Throwable thrown) {
        fault(jar + " could not be loaded: " + Origins.explain(thrown));
    }

    void fault(String text) {
        faults.add(text);
    }

    List<String> faults() {
        return List.copyOf(faults);
    }

    <T extends Plugin> List<T> all(Class<T> point) {
        return entries.stream()
                .filter(entry -> entry.point() == point)
                .map(entry -> point.cast(entry.plugin()))
                .toList();
    }

    <T extends Plugin> T named(Class<T> point, String name) {
        clash(point, name).ifPresent(text -> {
            throw new PluginException(text, null);
        });
        return entries.stream()
                .filter(entry -> entry.answers(point, name))
                .findFirst()
                .map(entry -> point.cast(entry.plugin()))
                .orElseThrow(() -> {
                    InvalidInputException unknown = InvalidInputException.unknown(
                            kind(point),
                            name,
                            all(point).stream().map(Plugin::name).toList());
                    return faults.isEmpty()
                            ? unknown
                            : new InvalidInputException(unknown.getMessage() + " It may be among what is not loaded. "
                                    + String.join(" ", faults));
                });
    }

    /** Returns a family with its link and modifiers. A Gaussian one stays so only if nothing changes it. */
    Family family(String name, Modifications modifications) {
        Family plain = named(Family.class, name);
        if (modifications.isEmpty()) {
            return plain;
        }
        try {
            return modified(configured(plain, plain.settings(), modifications, plain::withSettings), modifications);
        } catch (RuntimeException | LinkageError e) {
            throw Origins.blame("family", plain, e);
        }
    }

    /** Refuses a setting that neither a response's family nor its modifiers declare. */
    void checkSettings(Response response) {
        Modifications modifications = response.modifications();
        for (String setting : modifications.settings().keySet()) {
            Set<String> declared =
                    new TreeSet<>(named(Family.class, response.family()).settings());
            modifications
                    .modifiers()
                    .forEach(name -> declared.addAll(named(Modifier.class, name).settings()));
            if (!declared.contains(setting)) {
                throw InvalidInputException.unknown("setting of the family or its modifiers", setting, declared);
            }
        }
    }

    private Family modified(Family plain, Modifications modifications) {
        boolean relinked =
                modifications.link().isPresent() && !modifications.link().equals(plain.link());
        if (!relinked
                && modifications.modifiers().isEmpty()
                && modifications.regressed().isEmpty()) {
            return plain;
        }
        Family family = relinked || plain.isGaussian()
                ? plain.withLink(modifications.link().orElse("identity"))
                : plain;
        if (family.isGaussian()) {
            throw new InvalidInputException(
                    "The family " + plain.name() + " takes no modifier and no model for its variance.");
        }
        for (String name : modifications.modifiers()) {
            Modifier modifier = named(Modifier.class, name);
            try {
                family = configured(modifier, modifier.settings(), modifications, modifier::withSettings)
                        .apply(family);
            } catch (RuntimeException | LinkageError e) {
                throw Origins.blame("modifier", modifier, e);
            }
        }
        return family;
    }

    private static <T> T configured(
            T plugin, Set<String> declared, Modifications modifications, Function<Map<String, String>, T> setter) {
        Map<String, String> own = new TreeMap<>(modifications.settings());
        own.keySet().retainAll(declared);
        return own.isEmpty() ? plugin : setter.apply(own);
    }

    private Optional<String> clash(Class<?> point, String name) {
        List<String> jars = new ArrayList<>();
        List<Entry> matches =
                entries.stream().filter(entry -> entry.answers(point, name)).toList();
        if (matches.size() < 2) {
            return Optional.empty();
        }
        matches.forEach(entry -> jars.add(Origins.jar(entry.plugin().getClass())));
        return Optional.of("The " + kind(point) + " '" + name + "' is provided by both " + String.join(" and ", jars)
                + ". Remove or rename one.");
    }

    private static String kind(Class<?> point) {
        return point == Relation.class
                ? "relation"
                : point == Modifier.class
                        ? "modifier"
                        : point == Family.class
                                ? "family"
                                : point == Approximation.class ? "method" : "covariance structure";
    }
}
