package org.polymix.engine.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.engine.problem.Origins;

/** The plug-ins that ServiceLoader found, by extension point and name. */
final class Catalog {
    private final Map<Class<?>, List<Plugin>> plugins = new HashMap<>();

    Catalog() {
        add(Family.class, ServiceLoader.load(Family.class));
        add(CovarianceStructure.class, ServiceLoader.load(CovarianceStructure.class));
        add(Approximation.class, ServiceLoader.load(Approximation.class));
    }

    private <T extends Plugin> void add(Class<T> point, Iterable<T> found) {
        List<Plugin> sorted = new ArrayList<>();
        found.forEach(sorted::add);
        sorted.sort(Comparator.comparing(Plugin::name));
        plugins.put(point, sorted);
    }

    <T extends Plugin> List<T> all(Class<T> point) {
        return plugins.getOrDefault(point, List.of()).stream().map(point::cast).toList();
    }

    <T extends Plugin> T named(Class<T> point, String name) {
        List<T> matches = all(point).stream()
                .filter(p -> p.name().equals(name) || p.aliases().contains(name))
                .toList();
        String kind =
                point == Family.class ? "family" : point == Approximation.class ? "method" : "covariance structure";
        if (matches.isEmpty()) {
            throw InvalidInputException.unknown(
                    kind, name, all(point).stream().map(Plugin::name).toList());
        }
        if (matches.size() > 1) {
            String jars = matches.stream().map(p -> Origins.jar(p.getClass())).collect(Collectors.joining(" and "));
            throw new PluginException(
                    "The " + kind + " '" + name + "' is provided by both " + jars + ". Remove one.", null);
        }
        return matches.get(0);
    }
}
