package org.polymix.formulas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.polymix.files.TomlSection;

/** Reads the keys of a model file that ask for tables after the fit. */
final class Requests {
    private Requests() {}

    static Map<String, List<String>> of(TomlSection top) {
        Map<String, List<String>> requests = new HashMap<>();
        for (String key : top.keys()) {
            List<String> values = switch (key) {
                case "anova" -> List.of(type(top));
                case "means" -> top.isText(key) ? List.of(top.text(key)) : top.labels(key);
                case "adjust" -> List.of(top.choice(key, "tukey", "holm", "none", "dunnett", "bonferroni"));
                case "control" -> List.of(control(top));
                case "scale" -> List.of(top.choice(key, "link", "response"));
                case "at" -> values(top.section(key, "{ age = [40, 60] }"));
                case "checks" -> List.of(Boolean.toString(top.flag(key)));
                case "seed" -> List.of(seed(top));
                default -> List.of();
            };
            if (!values.isEmpty()) {
                requests.put(key, values);
            }
        }
        return Map.copyOf(requests);
    }

    private static String type(TomlSection top) {
        double type = top.number("anova");
        if (type != 2 && type != 3) {
            throw top.refuse("'anova' must be 2 or 3.");
        }
        return TomlSection.label(type);
    }

    private static String control(TomlSection top) {
        List<Object> labels = top.items("control");
        return labels.size() == 1 && labels.get(0) instanceof Double number
                ? TomlSection.label(number)
                : top.text("control");
    }

    private static List<String> values(TomlSection at) {
        return at.keys().stream()
                .map(column -> DoubleStream.of(at.numbers(column))
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(",", column + "=", "")))
                .toList();
    }

    private static String seed(TomlSection top) {
        double seed = top.number("seed");
        if (seed != Math.rint(seed) || Math.abs(seed) >= 1e15) {
            throw top.refuse("'seed' must be a whole number of at most 15 digits.");
        }
        return Long.toString((long) seed);
    }
}
