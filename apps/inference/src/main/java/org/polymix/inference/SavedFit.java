package org.polymix.inference;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Alias;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Model;
import org.polymix.api.model.Response;
import org.polymix.files.Digest;
import org.polymix.files.Input;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.OutputFile;
import org.polymix.formulas.Design;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/**
 * A fit together with how its model was stated and coded, but without the data. It predicts new rows, and can be
 * written to a file that every later release opens. Immutable.
 */
public final class SavedFit {
    /** Format 2 is written only for what a reader of format 1 would take for a plain model. */
    private static final int FORMAT = 2;

    private static final int MOST_MEGABYTES = 2000;
    private static final String MARK = "polymixSavedFit";

    private final Fit fit;
    private final String kind;
    private final Coder coder;
    private final List<Fingerprint> fingerprints;
    private final List<String> data;
    private final Provenance provenance;
    private final int format;

    private SavedFit(
            Fit fit,
            String kind,
            Coder coder,
            List<Fingerprint> fingerprints,
            List<String> data,
            Provenance provenance,
            int format) {
        this.format = format;
        this.fit = fit;
        this.kind = kind;
        this.coder = coder;
        this.fingerprints = fingerprints;
        this.data = data;
        this.provenance = provenance;
    }

    /** Joins a fit to the source of its model: a {@link Design}, a league or a value-added model. */
    public static SavedFit of(Engine engine, ModelSource source, Fit fit) {

        List<String> data = source.tables().stream().map(Table::name).toList();
        Application application = Application.of(source);
        return new SavedFit(
                fit,
                application.kind(),
                application.coder(source),
                fingerprints(engine, source.model(), fit),
                data,
                Provenance.of(engine, fit),
                isPlain(source.model(), fit) ? 1 : FORMAT);
    }

    /** Tells whether there is no modified family, no relation, and no structure with arguments or strata. */
    private static boolean isPlain(Model model, Fit fit) {
        return fit.responses().stream().allMatch(r -> r.modifications().isEmpty())
                && fit.blocks().stream().allMatch(block -> block.relation().isEmpty())
                && model.groups().stream().allMatch(group -> group.arguments().isEmpty())
                && model.responses().stream()
                        .flatMap(response -> response.residual().stream())
                        .allMatch(residual -> residual.arguments().isEmpty()
                                && residual.components().strata().isEmpty());
    }

    /** Opens a saved fit. That needs neither the data nor any plug-in.
     * @throws InvalidInputException if the file is missing, damaged, or from a later release */
    public static SavedFit read(Path file) {
        return read(Input.open(file), file);
    }

    /** Opens a saved fit from a stream, and closes that. The paths of its data are taken as relative to the file. */
    public static SavedFit read(InputStream in, Path file) {
        SavedFit saved = parse(Input.text(in, file.toString(), MOST_MEGABYTES), file.toString());
        return saved.withData(name -> file.resolveSibling(name).normalize().toString());
    }

    /** Opens a saved fit from its text. The name is for messages. */
    public static SavedFit parse(String json, String name) {
        try {
            Node top = Node.read(new StringReader(json.stripLeading().startsWith("{") ? json : "{}"), name);
            if (!top.has(MARK)) {
                throw new InvalidInputException(name
                        + " is not a saved fit. Make one with {save}, in fit, rank or vam. The output of"
                        + " {json} is not one.");
            }
            if (top.get(MARK).whole() < 1 || top.get(MARK).whole() > FORMAT) {
                throw new InvalidInputException(
                        name + " has format " + top.get(MARK).whole() + ", and this Polymix reads up to format "
                                + FORMAT + ". Upgrade Polymix.");
            }
            Node content = top.get("content");
            if (!content.digest().equals(top.get("checksum").text())) {
                throw new InvalidInputException(name
                        + " was changed after it was saved: its checksum does not match. Restore it, or fit"
                        + " and save again.");
            }
            Fit fit = FitFormat.read(content.get("fit"));

            String kind = content.get("kind").text();
            return new SavedFit(
                    fit,
                    kind,
                    Application.named(kind).read(content.get("model"), fit),
                    content.get("digests").list(Fingerprint::read),
                    top.get("data").texts(),
                    new Provenance(
                            top.get("versions").map(Node::text),
                            top.find("classes")
                                    .map(node -> node.map(Node::text))
                                    .orElse(Map.of())),
                    top.get(MARK).whole());
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InvalidInputException(name + " is damaged: its parts do not agree.", e);
        }
    }

    /** Writes the file, whole or not at all. It names the data files relative to itself. */
    public void write(Path file) {
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        // Where a stream ends up is not known, so it gets whole paths.
        UnaryOperator<Path> naming = OutputFile.isStream(file) ? UnaryOperator.identity() : folder::relativize;
        SavedFit relative = withData(name -> Files.exists(Path.of(name))
                ? naming.apply(Path.of(name).toAbsolutePath().normalize())
                        .toString()
                        .replace(File.separatorChar, '/')
                : name);
        OutputFile.write(file, relative::write);
    }

    /** Writes the text of the file. */
    public void write(Writer out) throws IOException {
        Json content = new Json()
                .put("kind", kind)
                .put("model", coder.describe())
                .put("digests", fingerprints.stream().map(Fingerprint::describe).toList())
                .put("fit", FitFormat.write(fit));
        new Json()
                .put(MARK, format)
                .put("versions", versions())
                .put("classes", provenance.classes())
                .put("data", data)
                .put("checksum", new Digest().addValue(content).finish())
                .put("content", content)
                .writeTo(out);
    }

    /** Returns the fit. */
    public Fit fit() {
        return fit;
    }

    /** Returns the names of the tables that were fitted, which for files are their paths. */
    public List<String> data() {
        return data;
    }

    /** Returns how many of {@link #data()}, at its end, are further tables, such as a pedigree. */
    public int furtherTables() {
        return coder.furtherTables();
    }

    /** Returns the version of Polymix that made the fit, under {@code polymix}, and the jar of each plug-in used. */
    public Map<String, String> versions() {
        return provenance.versions();
    }

    /**
     * Checks that an engine's plug-ins are those that made the fit, and returns a warning for each that is in doubt, as
     * when its jar has another name. A built-in plug-in is the same in every release.
     *
     * @throws InvalidInputException if another plug-in has taken the name of one
     */
    public List<String> checkPlugins(Engine engine) {
        return provenance.check(engine, true);
    }

    Provenance provenance() {
        return provenance;
    }

    /** Returns the names of what can be predicted, the usual one first. */
    public List<String> targets() {
        return List.copyOf(coder.targets());
    }

    /** States the model again, from one table for each of {@link #data()}.
     * @throws InvalidInputException if they do not hold the data that were fitted */
    public ModelSource restate(Engine engine, List<Table> tables) {
        if (tables.size() != data.size()) {
            throw new InvalidInputException(
                    "The saved fit was made from " + String.join(" and ", data) + ". Give one table for each.");
        }
        checkPlugins(engine);
        ModelSource source = coder.restate(tables, engine);
        Map<String, Coder.Basis> relations = coder.relations().isEmpty()
                ? Map.of()
                : Application.of(source).coder(source).relations();
        coder.relations().forEach((group, basis) -> {
            if (!basis.equals(relations.get(group))) {
                throw new InvalidInputException("These are not the data that were fitted: what relates the levels of '"
                        + group + "' has changed. Give the original tables (" + String.join(", ", data)
                        + "), or fit again.");
            }
        });
        List<Fingerprint> found = fingerprints(engine, source.model(), fit);
        for (int r = 0; r < found.size(); r++) {
            if (!found.get(r).hasSameData(fingerprints.get(r))) {
                throw changed();
            }
        }
        return source;
    }

    /**
     * Returns a response's aliases, given all its columns. A file of release 0.1.0 has none, so they are found again
     * from the fitted data, if those are still in their place.
     */
    Optional<List<Alias>> aliases(Engine engine, ResponseFit response, List<String> columns) {
        List<String> dropped = new ArrayList<>(columns);
        response.fixed().forEach(e -> dropped.remove(e.name()));
        dropped.remove(Estimability.INTERCEPT);
        if (dropped.isEmpty() || !response.aliases().isEmpty()) {
            return Optional.of(response.aliases());
        }
        try {
            if (!data.stream().map(Path::of).allMatch(Files::isRegularFile)) {
                return Optional.empty();
            }
            Model model = restate(
                            engine, data.stream().map(Path::of).map(Table::read).toList())
                    .model();
            FitOptions brief = FitOptions.repeating(fit)
                    .withMaxIterations(1)
                    .withStandardErrors(false)
                    .withCurvature(false);
            return Optional.of(
                    engine.fit(model, brief).response(response.name()).aliases());
        } catch (InvalidInputException | InvalidPathException unusable) {
            return Optional.empty();
        }
    }

    Coder coder() {
        return coder;
    }

    List<Fingerprint> fingerprints() {
        return fingerprints;
    }

    private SavedFit withData(UnaryOperator<String> path) {
        UnaryOperator<String> safe = name -> {
            try {
                return path.apply(name);
            } catch (IllegalArgumentException notAPath) {
                return name;
            }
        };
        return new SavedFit(
                fit, kind, coder, fingerprints, data.stream().map(safe).toList(), provenance, format);
    }

    private static List<Fingerprint> fingerprints(Engine engine, Model model, Fit fit) {
        List<Fingerprint> all = new ArrayList<>();
        for (Response response : model.responses()) {
            ResponseFit fitted = fit.response(response.name());
            if (fitted.observations() != response.rows()
                    || !fitted.fixed().stream().map(Estimate::name).allMatch(response.fixedNames()::contains)) {
                throw changed();
            }
            all.add(Fingerprint.of(engine, response, fitted));
        }
        return List.copyOf(all);
    }

    private static InvalidInputException changed() {
        return new InvalidInputException(
                "These are not the data that were fitted. Give the original tables, read with the same options"
                        + " (such as the sheet and the decimal mark), or fit again.");
    }
}
