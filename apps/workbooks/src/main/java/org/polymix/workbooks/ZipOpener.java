package org.polymix.workbooks;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.polymix.files.Inflated;
import org.polymix.files.XmlArchive;

/** Opens archives in memory with Commons Compress, and their parts with Aalto. */
public final class ZipOpener implements XmlArchive.Opener {
    /** Creates the service. */
    public ZipOpener() {}

    @Override
    public XmlArchive open(byte[] bytes, String name) throws IOException {
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, XmlArchive.Part> parts = new LinkedHashMap<>();
        List<InputStream> streams = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            parts.put(entry.getName(), () -> factory.createXMLStreamReader(zip.getInputStream(entry)));
            streams.add(zip.getInputStream(entry));
        }
        // Expanding all once, and keeping nothing, refuses too large a part before it fills the memory.
        try (InputStream all =
                new Inflated(new SequenceInputStream(Collections.enumeration(streams)), () -> bytes.length, name)) {
            all.transferTo(OutputStream.nullOutputStream());
        }
        return new OpenZip(zip, parts);
    }

    private record OpenZip(ZipFile zip, Map<String, XmlArchive.Part> parts) implements XmlArchive {
        @Override
        public void close() throws IOException {
            zip.close();
        }
    }
}
