package org.polymix.relation.pedigree;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.RelationTable;

/** The columns of a pedigree that hold the animal and its parents. */
record PedigreeColumns(int animal, int sire, int dam) {
    /** Finds the columns by their names, or else takes the first three. A column of row names is passed over. */
    static PedigreeColumns of(RelationTable table, String dataColumn) {
        List<String> header =
                table.header().stream().map(PedigreeColumns::plain).toList();
        if (header.size() < 3) {
            throw new InvalidInputException(table.name() + " has only the columns " + table.header()
                    + ", but a pedigree needs three: animal, sire and dam. A column of unknown parents may be empty.");
        }
        int first = header.size() > 3 && header.get(0).isEmpty() ? 1 : 0;
        int sire = find(header, "(sire|father)(id)?");
        int dam = find(header, "(dam|mother)(id)?");
        if (sire < 0 || dam < 0) {
            return new PedigreeColumns(first, first + 1, first + 2);
        }
        int animal = header.indexOf(plain(dataColumn));
        if (animal < 0 || animal == sire || animal == dam) {
            animal = find(header, "id|(animal|individual)(id)?");
        }
        if (animal < 0) {
            animal = IntStream.range(first, header.size())
                    .filter(column -> column != sire && column != dam)
                    .findFirst()
                    .orElseThrow();
        }
        return new PedigreeColumns(animal, sire, dam);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[ ._]", "");
    }

    private static int find(List<String> header, String pattern) {
        return IntStream.range(0, header.size())
                .filter(column -> header.get(column).matches(pattern))
                .findFirst()
                .orElse(-1);
    }
}
