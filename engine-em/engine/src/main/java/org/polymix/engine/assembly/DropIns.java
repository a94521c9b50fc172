package org.polymix.engine.assembly;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.polymix.api.internal.PluginFolder;
import org.polymix.api.spi.Plugin;

/** Finds the providers in the jars of a folder, plain or modular. What goes wrong is told, with the jar's name. */
final class DropIns {
    private final Catalog catalog;

    DropIns(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The jars stay open for as long as their classes are in use. */
    void load(Path folder) {
        List<JarFile> jars = new ArrayList<>();
        for (Path file : PluginFolder.jars(folder)) {
            try {
                jars.add(new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version()));
            } catch (IOException e) {
                catalog.fault(
                        file.getFileName() + " is not a readable jar (" + e.getMessage() + "). Replace or remove it.");
            }
        }
        for (JarFile jar : jars) {
            String name = String.valueOf(Path.of(jar.getName()).getFileName());
            try {
                load(jar, name, new JarLoader(jar, jars));
            } catch (IOException | RuntimeException e) {
                catalog.fault(name, e);
            }
        }
    }

    private void load(JarFile jar, String name, ClassLoader loader) throws IOException {
        Optional<ModuleDescriptor> module = descriptor(jar);
        Manifest manifest = jar.getManifest();
        Optional<String> built = Optional.ofNullable(
                        manifest == null ? null : manifest.getMainAttributes().getValue("Polymix-Version"))
                .or(() -> module.stream()
                        .flatMap(m -> m.requires().stream())
                        .filter(needed -> needed.name().equals("org.polymix.api"))
                        .flatMap(needed -> needed.rawCompiledVersion().stream())
                        .findFirst());
        if (built.filter(Release::isOlderThan).isPresent()) {
            catalog.fault(name + " was built for the newer API of Polymix " + built.get() + ", and this is "
                    + Release.VERSION + ". Upgrade Polymix, or rebuild the jar.");
            return;
        }
        for (Class<? extends Plugin> point : Catalog.POINTS) {
            if (jar.getEntry("META-INF/services/" + point.getName()) != null) {
                catalog.addAll(point, ServiceLoader.load(point, loader), name);
            } else {
                module.stream()
                        .flatMap(m -> m.provides().stream())
                        .filter(provides -> provides.service().equals(point.getName()))
                        .flatMap(provides -> provides.providers().stream())
                        .forEach(type -> addDeclared(point, type, loader, name));
            }
        }
    }

    /** Outside a module layer ServiceLoader ignores a module's declarations, so its two rules are followed here. */
    private void addDeclared(Class<? extends Plugin> point, String provider, ClassLoader loader, String jar) {
        try {
            Class<?> type = loader.loadClass(provider);
            Optional<Method> factory = Stream.of(type.getMethods())
                    .filter(m -> m.getName().equals("provider") && m.getParameterCount() == 0)
                    .findFirst();
            catalog.add(
                    point,
                    point.cast(
                            factory.isPresent()
                                    ? factory.get().invoke(null)
                                    : type.getConstructor().newInstance()));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            catalog.fault(jar, e);
        }
    }

    private static Optional<ModuleDescriptor> descriptor(JarFile jar) throws IOException {
        JarEntry entry = jar.getJarEntry("module-info.class");
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream in = jar.getInputStream(entry)) {
            return Optional.of(ModuleDescriptor.read(in));
        }
    }
}
