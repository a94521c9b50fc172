package org.polymix.formulas.internal;

import java.util.ServiceLoader;
import org.polymix.files.TomlSection;
import org.polymix.tables.Table;

/**
 * States a response from its section. It is a service, so that model files and studies share it while it is neither
 * exported nor part of a circle of packages.
 */
public interface SectionReader {
    /** Returns the {@code ResponseSpec}, without its further tables. */
    Object read(TomlSection section, Table table);

    /** Returns the one reader. */
    static SectionReader get() {
        return ServiceLoader.load(SectionReader.class, SectionReader.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "The service files of polymix-formulas are missing. Merge META-INF/services when jars"
                                + " are joined."));
    }
}
