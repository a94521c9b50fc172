package org.polymix.inference;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.files.Input;
import org.polymix.files.OutputFile;
import org.polymix.formulas.Design;
import org.polymix.inference.saving.StoredFit;
import org.polymix.inference.saving.StoredFitFormat;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;

/**
 * A fit together with how its model was stated and coded, but without the data. It predicts new rows, and can be
 * written to a file that every later release opens. Immutable.
 */
public final class SavedFit {

    private static final int MOST_MEGABYTES = 2000;

    private final StoredFit stored;

    private SavedFit(StoredFit stored) {
        this.stored = stored;
    }

    /** Joins a fit to the source of its model: a {@link Design}, a league or a value-added model. */
    public static SavedFit of(Engine engine, ModelSource source, Fit fit) {

        return new SavedFit(StoredFit.of(engine, source, fit));
    }

    /** Opens a saved fit. That needs neither the data nor any plug-in.
     * @throws InvalidInputException if the file is missing, damaged, or from a later release */
    public static SavedFit read(Path file) {
        return read(Input.open(file), file);
    }

    /** Opens a saved fit from a stream, and closes that. The paths of its data are taken as relative to the file. */
    public static SavedFit read(InputStream in, Path file) {
        SavedFit saved = parse(Input.text(in, file.toString(), MOST_MEGABYTES), file.toString());
        return new SavedFit(saved.stored.withData(
                name -> file.resolveSibling(name).normalize().toString()));
    }

    /** Opens a saved fit from its text. The name is for messages. */
    public static SavedFit parse(String json, String name) {
        return new SavedFit(StoredFitFormat.parse(json, name));
    }

    /** Writes the file, whole or not at all. It names the data files relative to itself. */
    public void write(Path file) {
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        // Where a stream ends up is not known, so it gets whole paths.
        UnaryOperator<Path> naming = OutputFile.isStream(file) ? UnaryOperator.identity() : folder::relativize;
        StoredFit relative = stored.withData(name -> Files.exists(Path.of(name))
                ? naming.apply(Path.of(name).toAbsolutePath().normalize())
                        .toString()
                        .replace(File.separatorChar, '/')
                : name);
        OutputFile.write(file, out -> StoredFitFormat.write(relative, out));
    }

    /** Writes the text of the file. */
    public void write(Writer out) throws IOException {
        StoredFitFormat.write(stored, out);
    }

    /** Returns the fit. */
    public Fit fit() {
        return stored.fit();
    }

    /** Returns the names of the tables that were fitted, which for files are their paths. */
    public List<String> data() {
        return stored.data();
    }

    /** Returns how many of {@link #data()}, at its end, are further tables, such as a pedigree. */
    public int furtherTables() {
        return stored.coder().furtherTables();
    }

    /** Returns the version of Polymix that made the fit, under {@code polymix}, and the jar of each plug-in used. */
    public Map<String, String> versions() {
        return stored.provenance().versions();
    }

    /**
     * Checks that an engine's plug-ins are those that made the fit, and returns a warning for each that is in doubt, as
     * when its jar has another name. A built-in plug-in is the same in every release.
     *
     * @throws InvalidInputException if another plug-in has taken the name of one
     */
    public List<String> checkPlugins(Engine engine) {
        return stored.provenance().check(engine, true);
    }

    /** Returns the names of what can be predicted, the usual one first. */
    public List<String> targets() {
        return List.copyOf(stored.coder().targets());
    }

    /** States the model again, from one table for each of {@link #data()}.
     * @throws InvalidInputException if they do not hold the data that were fitted */
    public ModelSource restate(Engine engine, List<Table> tables) {
        return stored.restate(engine, tables);
    }

    StoredFit stored() {
        return stored;
    }
}
