package com.example.light;

import java.nio.file.Path;
import java.util.Locale;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ModelFile;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Fits a formula to a table in memory, which needs neither the workbook reader nor the TOML reader. */
public final class Clinics {
    private Clinics() {}

    /** Prints the estimates, and then what comes of reading each file that is given. */
    public static void main(String[] files) {
        Table visits = Table.builder("visits")
                .numbers("count", 2, 4, 5, 9, 7, 14, 1, 0, 3)
                .numbers("day", 1, 2, 3, 1, 2, 3, 1, 2, 3)
                .text("clinic", "a", "a", "a", "b", "b", "b", "c", "c", "c")
                .build();
        Design design =
                Design.of(ResponseSpec.of(visits, "count ~ day + (1 | clinic)").family("poisson"));
        Fit fit = Polymix.engine().fit(design.model());
        fit.estimates().forEach(e -> System.out.printf(Locale.ROOT, "%s: %.4f%n", e.name(), e.value()));

        for (String file : files) {
            try {
                Table table = file.endsWith(".toml")
                        ? ModelFile.read(Path.of(file)).responses().get(0).table()
                        : Table.read(Path.of(file));
                System.out.println("Read " + table.rows() + " rows from " + file);
            } catch (InvalidInputException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }
}
