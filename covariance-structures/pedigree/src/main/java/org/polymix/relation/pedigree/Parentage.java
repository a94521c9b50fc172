package org.polymix.relation.pedigree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;

/** The animals of a pedigree and their parents. Those that the data have come first, in the data's order. */
final class Parentage {
    static final int UNKNOWN = -1;

    private static final Pattern ZERO = Pattern.compile("0+(\\.0*)?");
    private static final Pattern CODE = Pattern.compile("(?iU)\\W+|-\\d+|n/?a|nan|null|none|unk(nown)?|missing");
    private static final int LONGEST_LOOP_SHOWN = 8;

    private final RelationTable table;
    private final PedigreeColumns layout;
    private final List<String> labels;
    private final int[] sires;
    private final int[] dams;
    private final int[] rows;

    Parentage(RelationTable table, RelationInput input) {
        this.table = table;
        layout = PedigreeColumns.of(table, input.columns().header().get(0));
        String[] animals = cells(layout.animal());
        String[] fathers = cells(layout.sire());
        String[] mothers = cells(layout.dam());
        Set<String> listed = new LinkedHashSet<>();
        for (String[] column : List.of(animals, fathers, mothers)) {
            Arrays.stream(column).filter(label -> !label.isEmpty()).forEach(listed::add);
        }
        String named = table.header().get(layout.animal());
        if (listed.contains(named) || input.labels().contains(named)) {
            throw new InvalidInputException(table.name() + " begins with the animal '" + named
                    + "' in place of a header. Add a first line such as animal,sire,dam.");
        }
        List<String> all = new ArrayList<>();
        for (String label : input.labels()) {
            if (listed.remove(label)) {
                all.add(label);
            }
        }
        all.addAll(listed);
        labels = List.copyOf(all);
        Map<String, Integer> index = new HashMap<>();
        labels.forEach(label -> index.put(label, index.size()));
        rows = new int[labels.size()];
        Arrays.fill(rows, UNKNOWN);
        sires = rows.clone();
        dams = rows.clone();
        for (int row = 0; row < animals.length; row++) {
            enter(
                    row,
                    index.getOrDefault(animals[row], UNKNOWN),
                    index.getOrDefault(fathers[row], UNKNOWN),
                    index.getOrDefault(mothers[row], UNKNOWN));
        }
    }

    /** Returns a column's labels, with each way to say unknown made empty. */
    private String[] cells(int column) {
        String[] cells = new String[table.rows()];
        for (int row = 0; row < cells.length; row++) {
            String text = table.text(row, column);
            boolean unknown = text.equals("NA")
                    || (text.startsWith("0") && ZERO.matcher(text).matches());
            cells[row] = unknown ? "" : text;
        }
        return cells;
    }

    private void enter(int row, int animal, int sire, int dam) {
        if (animal == UNKNOWN) {
            if (sire == UNKNOWN && dam == UNKNOWN) {
                return;
            }
            throw table.refuse(
                    row,
                    "the row has a parent but no animal: an empty cell, NA and 0 all mean unknown."
                            + " Give the animal another label, or remove the row.");
        }
        if (rows[animal] == UNKNOWN) {
            rows[animal] = row;
            sires[animal] = sire;
            dams[animal] = dam;
        } else if (sires[animal] != sire || dams[animal] != dam) {
            throw table.refuse(
                    row,
                    quote(animal) + " has two different rows. Here its parents are " + quote(sire)
                            + " and " + quote(dam) + ", but at " + table.place(rows[animal]) + " they are "
                            + quote(sires[animal]) + " and " + quote(dams[animal]) + ". Keep the row that is right.");
        }
    }

    List<String> labels() {
        return labels;
    }

    int sire(int animal) {
        return sires[animal];
    }

    int dam(int animal) {
        return dams[animal];
    }

    /** Returns the animals with parents before their offspring, and refuses one that is its own ancestor. */
    int[] parentsFirst() {
        int[] order = new int[labels.size()];
        int[] path = new int[order.length];
        boolean[] met = new boolean[order.length];
        boolean[] placed = new boolean[order.length];
        int count = 0;
        for (int animal = 0; animal < order.length; animal++) {
            int depth = met[animal] ? 0 : 1;
            path[0] = animal;
            while (depth > 0) {
                int last = path[depth - 1];
                met[last] = true;
                int parent = sires[last] != UNKNOWN && !placed[sires[last]] ? sires[last] : dams[last];
                if (parent == UNKNOWN || placed[parent]) {
                    placed[last] = true;
                    order[count++] = last;
                    depth--;
                } else if (met[parent]) {
                    throw loop(Arrays.copyOf(path, depth), parent);
                } else {
                    path[depth++] = parent;
                }
            }
        }
        return order;
    }

    private InvalidInputException loop(int[] path, int animal) {
        List<String> between = Arrays.stream(path)
                .dropWhile(step -> step != animal)
                .skip(1)
                .mapToObj(step -> quote(step) + " (" + table.place(rows[step]) + ")")
                .toList();
        List<String> shown = new ArrayList<>(between.subList(0, Math.min(between.size(), LONGEST_LOOP_SHOWN)));
        if (shown.size() < between.size()) {
            shown.add("others, who descend from " + quote(animal));
        } else {
            shown.add(quote(animal));
        }
        return table.refuse(
                rows[animal],
                quote(animal) + " is its own ancestor: it is a child of " + String.join(", a child of ", shown)
                        + ". Correct a parent, or make it unknown.");
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<String> header = table.header();
        if (header.size() > 3) {
            notes.add("In " + table.name() + ", the animal is '" + header.get(layout.animal())
                    + "', and its parents are '" + header.get(layout.sire()) + "' and '" + header.get(layout.dam())
                    + "'. The other columns are not used.");
        }
        BitSet both = parents(sires);
        both.and(parents(dams));
        if (!both.isEmpty()) {
            notes.add("In " + table.name() + ", " + quote(both.nextSetBit(0))
                    + (both.cardinality() == 1 ? " is" : " and " + (both.cardinality() - 1) + " more are")
                    + " both a sire and a dam. If the sexes are separate, check the labels.");
        }
        return List.copyOf(notes);
    }

    /** Warns of a parent with no row whose label looks like another way to say unknown, or to name an animal. */
    List<String> warnings() {
        for (int animal = 0; animal < rows.length; animal++) {
            for (int parent : new int[] {sires[animal], dams[animal]}) {
                if (parent != UNKNOWN
                        && rows[parent] == UNKNOWN
                        && CODE.matcher(labels.get(parent)).matches()) {
                    return List.of(table.place(rows[animal]) + ": the parent " + quote(parent)
                            + " is taken as one animal, so all its offspring are related. If it means unknown, write"
                            + " NA or 0, or leave the cell empty.");
                }
            }
        }
        return lookalike();
    }

    private List<String> lookalike() {
        Map<String, Integer> listed = new HashMap<>();
        int[] absent = IntStream.range(0, rows.length)
                .filter(animal -> rows[animal] == UNKNOWN)
                .toArray();
        IntStream.range(0, absent.length == 0 ? 0 : rows.length)
                .filter(animal -> rows[animal] != UNKNOWN)
                .forEach(animal -> listed.put(folded(animal), animal));
        return IntStream.of(absent)
                .filter(parent -> listed.containsKey(folded(parent)))
                .limit(1)
                .mapToObj(parent -> "In " + table.name() + ", the parent " + quote(parent)
                        + " has no row, and is taken as another animal than "
                        + quote(listed.getOrDefault(folded(parent), UNKNOWN))
                        + ". If they are one, spell them alike, and check the other labels.")
                .toList();
    }

    private String folded(int animal) {
        return labels.get(animal).toLowerCase(Locale.ROOT).replaceFirst("^0+", "");
    }

    private static BitSet parents(int[] column) {
        BitSet parents = new BitSet();
        Arrays.stream(column).filter(parent -> parent != UNKNOWN).forEach(parents::set);
        return parents;
    }

    private String quote(int animal) {
        return animal == UNKNOWN ? "unknown" : "'" + labels.get(animal) + "'";
    }
}
