package org.polymix.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.internal.PluginFolder;
import org.polymix.engine.Polymix;
import org.polymix.files.Input;
import org.polymix.inference.Replicates;

/** All that another machine needs to do a command's replicates: its arguments, the files it read, and drop-in jars. */
public final class ShippedCommand implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] args;
    private final HashMap<String, byte[]> files;

    /** The jars of each plug-in folder, by name. */
    private final ArrayList<HashMap<String, byte[]>> folders = new ArrayList<>();

    private transient @Nullable Replicates work;

    /** Runs replicates on other machines. */
    @FunctionalInterface
    public interface Cluster {
        /** Calls {@link ShippedCommand#run} somewhere for each index, and the receiver here, one result at a time. */
        void run(ShippedCommand command, List<Integer> indices, BiConsumer<Integer, String> receiver);
    }

    private ShippedCommand(String[] args, Map<String, byte[]> files, List<Path> pluginFolders) {
        this.args = args;
        this.files = new HashMap<>(files);
        for (Path folder : pluginFolders.stream()
                .map(path -> path.toAbsolutePath().normalize())
                .distinct()
                .toList()) {
            HashMap<String, byte[]> jars = new HashMap<>();
            PluginFolder.jars(folder).forEach(jar -> jars.put(String.valueOf(jar.getFileName()), bytes(jar)));
            folders.add(jars);
        }
    }

    /** Runs a command line, with its replicates on a cluster, and returns its exit code. */
    public static int dispatch(Cluster cluster, String... args) {
        Map<String, byte[]> files = new HashMap<>();
        return Main.run(
                new CommandHost() {
                    @Override
                    public InputStream open(Path file) {
                        return new ByteArrayInputStream(files.computeIfAbsent(file.toString(), name -> bytes(file)));
                    }

                    @Override
                    public Replicates.Runner runner(int threads, List<Path> pluginFolders) {
                        return (work, indices, receiver) ->
                                cluster.run(new ShippedCommand(args, files, pluginFolders), indices, receiver);
                    }
                },
                args);
    }

    /** Does one replicate. The first call sets the work up. */
    public String run(int index) {
        return work().run(index);
    }

    private synchronized Replicates work() {
        if (work == null) {
            Engine engine =
                    Polymix.engine(folders.stream().map(ShippedCommand::unpack).toList());
            CommandHost shipped = new CommandHost() {
                @Override
                public InputStream open(Path file) {
                    return new ByteArrayInputStream(Objects.requireNonNull(files.get(file.toString())));
                }
            };
            work = ((Distributed) Commands.parse(args))
                    .work(new Session(
                            Writer.nullWriter(), new PrintWriter(Writer.nullWriter()), false, () -> engine, shipped));
        }
        return work;
    }

    private static Path unpack(Map<String, byte[]> jars) {
        try {
            Path folder = Files.createTempDirectory("polymix-plugins");
            folder.toFile().deleteOnExit();
            for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
                Files.write(folder.resolve(jar.getKey()), jar.getValue())
                        .toFile()
                        .deleteOnExit();
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = CommandHost.LOCAL.open(file)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw Input.unreadable(file.toString(), e);
        }
    }
}
