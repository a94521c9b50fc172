package org.polymix.cli;

import java.io.ByteArrayInputStream;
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
import org.polymix.tables.Table;
import picocli.CommandLine;

/** The tables and texts that a request brings, and those that it asks for. A command names them as it would files. */
final class Attachments implements CommandHost {
    private final Request request;
    private final Reserve reserve;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, byte[]> texts;
    private final List<String> wanted;
    private final List<String> documents;
    private final Replies replies;
    private final Path folder;
    private final Json writtenTables = new Json();
    private final Json writtenTexts = new Json();

    Attachments(Request request, Reserve reserve, Replies replies) {
        this.replies = replies;
        this.request = request;
        this.reserve = reserve;
        Node head = request.head;
        head.find("tables")
                .ifPresent(all -> all.map(table -> table)
                        .forEach((name, table) -> tables.put(name, BinaryTables.read(name, table, request))));
        texts = head.find("texts").map(all -> all.map(request::block)).orElse(Map.of());
        wanted = head.find("returns").map(Node::texts).orElse(List.of());
        documents = head.find("documents").map(Node::texts).orElse(List.of());
        folder = request.folder();
    }

    @Override
    public Path path(String name) {
        Path file = Path.of(name);
        return name.isBlank() || name.equals("-") || holds(file) ? file : folder.resolve(file);
    }

    @Override
    public InputStream open(Path file) {
        byte[] text = texts.get(file.toString());
        return text == null ? Input.open(file) : new ByteArrayInputStream(text);
    }

    @Override
    public Optional<Table> table(Path name) {
        // A saved fit looks for its tables beside itself.
        Path relative = name.startsWith(folder) ? folder.relativize(name) : name;
        return Optional.ofNullable(tables.get(name.toString()))
                .or(() -> Optional.ofNullable(tables.get(relative.toString())));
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
        return reserve.engine(pluginFolders);
    }

    /** Adds what the command wrote. */
    void addTo(Json result) {
        result.put("tables", writtenTables).put("texts", writtenTexts);
    }

    @Override
    public CommandLine command(String name) {
        return reserve.command(name);
    }
}
