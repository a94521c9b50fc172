package org.polymix.inference.hypotheses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Estimate;

/**
 * Reads linear equations in the fixed effects. Their names hold signs and brackets, so the longest that fits is taken.
 */
public final class ContrastParser {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*(\\*\\s*)?");

    private final Map<String, List<Integer>> names = new LinkedHashMap<>();
    private final List<String> plain;
    private final String text;
    private final int size;

    private final List<double[]> equations = new ArrayList<>();

    private String rest;

    public ContrastParser(List<Estimate> fixed, String text) {
        this.text = text;
        size = fixed.size();
        plain = fixed.stream().map(Estimate::name).distinct().toList();
        for (int j = 0; j < size; j++) {
            for (String name : List.of(
                    fixed.get(j).name(),
                    fixed.get(j).owner() + ": " + fixed.get(j).name())) {
                names.computeIfAbsent(name, key -> new ArrayList<>()).add(j);
            }
        }
        rest = text.strip();
        do {
            double[] equation = new double[size + 1];
            side(equation, 1);
            if (accept("=")) {
                side(equation, -1);
            }
            if (DoubleStream.of(equation).limit(size).allMatch(weight -> weight == 0)) {
                throw refuse("it involves no fixed effect.");
            }
            equation[size] = -equation[size];
            equations.add(equation);
        } while (accept(";"));
        if (!rest.isEmpty()) {
            throw unknown();
        }
    }

    /** Returns each equation's weights, and then its value. */
    public List<double[]> equations() {
        return equations;
    }

    private void side(double[] equation, double side) {
        do {
            double sign = accept("-") ? -side : side;
            Matcher number = NUMBER.matcher(rest);
            boolean weighted = name().isEmpty() && number.lookingAt();
            double weight = 1;
            if (weighted) {
                accept(number.group());
                weight = Double.parseDouble(number.group().replace("*", ""));
            }
            Optional<String> name = name();
            if (name.isEmpty() && (!weighted || number.group().contains("*"))) {
                throw unknown();
            }
            List<Integer> places = name.map(names::get).orElse(List.of(size));
            if (places.size() > 1) {
                throw refuse("several responses have '" + name.orElseThrow() + "'. Write 'response: name'.");
            }
            name.ifPresent(this::accept);
            equation[places.get(0)] += sign * weight;
        } while (rest.startsWith("-") || accept("+"));
    }

    private Optional<String> name() {
        return names.keySet().stream()
                .filter(name ->
                        rest.startsWith(name) && rest.substring(name.length()).matches("(?s)\\s*([-+=;].*)?"))
                .max(Comparator.comparingInt(String::length));
    }

    private boolean accept(String token) {
        boolean found = rest.startsWith(token);
        if (found) {
            rest = rest.substring(token.length()).strip();
        }
        return found;
    }

    private InvalidInputException unknown() {
        return refuse(InvalidInputException.unknown("fixed effect", rest.replaceFirst("(?s)\\s+[-+=;].*", ""), plain)
                .getMessage());
    }

    private InvalidInputException refuse(String reason) {
        return new InvalidInputException("In the contrast '" + text + "': " + reason);
    }
}
