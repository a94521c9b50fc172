package org.polymix.inference.saving;

import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.files.Digest;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.tables.internal.Application;

/** The file of a saved fit: its format, provenance and checksum, around its content. */
public final class StoredFitFormat {
    private static final String MARK = "polymixSavedFit";

    private StoredFitFormat() {}

    /** Reads a text, which messages call by a name. */
    public static StoredFit parse(String json, String name) {
        try {
            Node top = Node.read(new StringReader(json.stripLeading().startsWith("{") ? json : "{}"), name);
            if (!top.has(MARK)) {
                throw new InvalidInputException(name
                        + " is not a saved fit. Make one with {save}, in fit, rank or vam. The output of"
                        + " {json} is not one.");
            }
            if (top.get(MARK).whole() < 1 || top.get(MARK).whole() > StoredFit.FORMAT) {
                throw new InvalidInputException(
                        name + " has format " + top.get(MARK).whole() + ", and this Polymix reads up to format "
                                + StoredFit.FORMAT + ". Upgrade Polymix.");
            }
            Node content = top.get("content");
            if (!content.digest().equals(top.get("checksum").text())) {
                throw new InvalidInputException(name
                        + " was changed after it was saved: its checksum does not match. Restore it, or fit"
                        + " and save again.");
            }
            Fit fit = FitFormat.read(content.get("fit"));

            String kind = content.get("kind").text();
            return new StoredFit(
                    fit,
                    kind,
                    Application.named(kind).read(content.get("model"), fit),
                    content.get("digests").list(ResponseDigest::read),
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

    public static void write(StoredFit stored, Writer out) throws IOException {
        Json content = new Json()
                .put("kind", stored.kind())
                .put("model", stored.coder().describe())
                .put(
                        "digests",
                        stored.digests().stream().map(ResponseDigest::describe).toList())
                .put("fit", FitFormat.write(stored.fit()));
        new Json()
                .put(MARK, stored.format())
                .put("versions", stored.provenance().versions())
                .put("classes", stored.provenance().classes())
                .put("data", stored.data())
                .put("checksum", new Digest().addValue(content).finish())
                .put("content", content)
                .writeTo(out);
    }
}
