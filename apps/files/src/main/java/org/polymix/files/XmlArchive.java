package org.polymix.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.ServiceLoader;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.polymix.api.InvalidInputException;

/** A zip archive of XML parts, as a workbook is. Its reader is a service, so that an application can leave it out. */
public interface XmlArchive extends Closeable {
    /** Returns the parts by their paths. */
    Map<String, Part> parts();

    /** Opens an archive with the reader that is present. The name is for messages. */
    static XmlArchive read(byte[] bytes, String name) throws IOException {
        return ServiceLoader.load(Opener.class, Opener.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "Cannot read " + name + " without the workbook reader. Add the artifact"
                                + " org.polymix:polymix-workbooks to the application, or save the file as CSV."))
                .open(bytes, name);
    }

    /** One file in the archive. */
    interface Part {
        /** Starts to read it. */
        XMLStreamReader open() throws IOException, XMLStreamException;
    }

    /** The service that reads archives. */
    interface Opener {
        /** Opens an archive, unless it expands to more than {@link Inflated} allows. */
        XmlArchive open(byte[] bytes, String name) throws IOException;
    }
}
