package org.polymix.engine.assembly;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.spi.Plugin;

/**
 * The classes of one drop-in jar. It looks in that jar, then in those beside it, and last in Polymix's own, so a
 * plug-in may bring another version of a library. The API and the JDK always come from outside. Unlike the JDK's
 * loader, it does not follow a manifest's class path to places that the user did not name.
 */
final class JarLoader extends ClassLoader {
    private static final String SERVICES = "META-INF/services/" + Plugin.class.getPackageName();

    /** The plug-in's own jar comes first. */
    private final List<JarFile> jars;

    JarLoader(JarFile own, List<JarFile> folder) {
        // With no application loader above it, ServiceLoader finds only this jar's providers.
        super(getPlatformClassLoader());
        jars = Stream.concat(Stream.of(own), folder.stream()).distinct().toList();
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return name.startsWith("org.polymix.api.")
                ? Class.forName(name, false, Plugin.class.getClassLoader())
                : super.loadClass(name, resolve);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        for (JarFile jar : jars) {
            JarEntry entry = jar.getJarEntry(name.replace('.', '/') + ".class");
            if (entry != null) {
                try (InputStream in = jar.getInputStream(entry)) {
                    byte[] bytes = in.readAllBytes();
                    CodeSource source = new CodeSource(location(jar).toURL(), entry.getCodeSigners());
                    return defineClass(name, bytes, 0, bytes.length, new ProtectionDomain(source, null));
                } catch (IOException e) {
                    throw new ClassNotFoundException(name, e);
                }
            }
        }
        return Class.forName(name, false, Plugin.class.getClassLoader());
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        List<URL> found = new ArrayList<>();
        for (JarFile jar : name.startsWith(SERVICES) ? jars.subList(0, 1) : jars) {
            if (jar.getEntry(name) != null) {
                found.add(URI.create("jar:" + location(jar) + "!/"
                                + name.replace("%", "%25").replace(" ", "%20"))
                        .toURL());
            }
        }
        return Collections.enumeration(found);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        try {
            return Collections.list(findResources(name)).stream().findFirst().orElse(null);
        } catch (IOException e) {
            return null;
        }
    }

    private static URI location(JarFile jar) {
        return Path.of(jar.getName()).toUri();
    }
}
