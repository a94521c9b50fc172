package org.polymix.cli;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.files.Input;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.OutputFile;
import org.polymix.files.options.Notation;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.Table;
import picocli.CommandLine;

/** The tables and texts that a request brings, and those that it asks for. A command names them as it would files. */
final class Attachments implements CommandHost {
    private static final Option NOTATION = Option.of("notation", Option.Kind.CHOICE, "flags|r|python", "");

    private final Request request;
    private final CommandCache cache;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, byte[]> texts;
    private final List<String> wanted;
    private final List<String> documents;
    private final Replies replies;
    private final Notation notation;
    private final Json writtenTables = new Json();
    private final Json writtenTexts = new Json();

    Attachments(Request request, CommandCache cache, Replies replies) {
        this.replies = replies;
        this.request = request;
        this.cache = cache;
        Node head = request.head;
        head.find("tables")
                .ifPresent(all -> all.map(table -> table)
                        .forEach((name, table) -> tables.put(name, BinaryTables.read(name, table, request))));
        texts = head.find("texts").map(all -> all.map(request::block)).orElse(Map.of());
        notation = head.find("notation")
                .map(Node::text)
                .map(word -> OptionValues.NONE.with(NOTATION, word))
                .flatMap(given -> given.choice(NOTATION, Notation.class))
                .orElse(Notation.FLAGS);
        wanted = head.find("returns").map(Node::texts).orElse(List.of());
        documents = head.find("documents").map(Node::texts).orElse(List.of());
    }

    @Override
    public Path path(String name) {
        Path file = Path.of(name);
        return name.isBlank() || name.equals("-") || file.isAbsolute() || holds(file)
                ? file
                : request.folder().resolve(file);
    }

    @Override
    public Notation notation() {
        return notation;
    }

    @Override
    public InputStream open(Path file) {
        byte[] text = texts.get(file.toString());
        return text == null ? Input.open(file) : new ByteArrayInputStream(text);
    }

    @Override
    public Optional<Table> table(Path name) {
        return tables.entrySet().stream()
                .filter(table -> table.getKey().equals(name.toString()) || isInFolder(name, table.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** A saved fit that is a file looks for its tables beside itself. */
    private boolean isInFolder(Path file, String name) {
        return file.toString().endsWith(File.separator + name)
                && file.equals(request.folder().resolve(name));
    }

    @Override
    public boolean holds(Path name) {
        return table(name).isPresent()
                || Stream.of(wanted, documents, texts.keySet()).anyMatch(names -> names.contains(name.toString()));
    }

    @Override
    public void write(Table table, Path file) {
        if (holds(file)) {
            writtenTables.put(file.toString(), BinaryTables.write(table));
        } else {
            CommandHost.super.write(table, file);
        }
    }

    @Override
    public void write(Path file, OutputFile.Content content) throws IOException {
        if (documents.contains(file.toString())) {
            replies.sendDocument(request.id, content);
        } else if (holds(file)) {
            StringWriter text = new StringWriter();
            content.writeTo(text);
            writtenTexts.put(file.toString(), text.toString());
        } else {
            CommandHost.super.write(file, content);
        }
    }

    @Override
    public List<List<String>> furtherResponses() {
        return request.head.find("responses").map(all -> all.list(Node::texts)).orElse(List.of());
    }

    @Override
    public Engine engine(List<Path> pluginFolders) {
        return cache.engine(pluginFolders);
    }

    /** Adds what the command wrote. */
    void addTo(Json result) {
        result.put("tables", writtenTables).put("texts", writtenTexts);
    }

    @Override
    public CommandLine command(String name) {
        return cache.command(name);
    }
}
