package org.polymix.tables;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.polymix.api.internal.Cancellation;
import org.polymix.files.XmlArchive;

/** What the sheets of an .xlsx file share, as ECMA-376 lays it out: their list, the strings, the formats, the epoch. */
final class WorkbookParts {
    /** The built-in formats that show a day, with those of East Asia. */
    private static final Pattern DATE_IDS = Pattern.compile("1[4-7]|22|2[7-9]|3[016]|5[0-8]");

    /** What a format shows literally, and its colours, conditions and locales. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    private static final Pattern DATE_CODES = Pattern.compile("(?i)[dy]|mmm");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    record Sheet(String name, String part, boolean hidden) {}

    private record Link(String type, String part) {}

    private final Map<String, XmlArchive.Part> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;
    private boolean computesOnLoad;

    WorkbookParts(XmlArchive archive) throws IOException, XMLStreamException {
        archive.parts().forEach((path, part) -> parts.put(resolve("", path), part));
        String main = links("").values().stream()
                .filter(link -> link.type.endsWith("/officeDocument"))
                .map(Link::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        Map<String, Link> links = links(main);
        readSheets(open(main), links);
        for (Link link : links.values()) {
            if (link.type.endsWith("/sharedStrings") && parts.containsKey(link.part)) {
                readStrings(open(link.part));
            } else if (link.type.endsWith("/styles") && parts.containsKey(link.part)) {
                readStyles(open(link.part));
            }
        }
    }

    List<Sheet> sheets() {
        return sheets;
    }

    /** Returns the rows of totals that a sheet's tables declare. */
    List<CellRange> totals(Sheet sheet) throws IOException, XMLStreamException {
        List<CellRange> totals = new ArrayList<>();
        for (Link link : links(sheet.part).values()) {
            if (link.type.endsWith("/table") && parts.containsKey(link.part)) {
                readTotals(open(link.part), totals);
            }
        }
        return totals;
    }

    private static void readTotals(XMLStreamReader xml, List<CellRange> totals) throws XMLStreamException {
        while (next(xml, "")) {
            String count = attribute(xml, "totalsRowCount");
            if (!count.isEmpty()) {
                CellRange table = CellRange.parse(attribute(xml, "ref"));
                int top = table.bottom() - Integer.parseInt(count) + 1;
                totals.add(new CellRange(table.left(), top, table.right(), table.bottom()));
            }
        }
    }

    String string(int index) {
        return strings.get(index);
    }

    boolean showsDate(int style) {
        return dateStyles.get(style);
    }

    boolean from1904() {
        return from1904;
    }

    /** Tells whether the writer asked for all formulas to be computed on opening, as those that cannot compute do. */
    boolean computesOnLoad() {
        return computesOnLoad;
    }

    XMLStreamReader open(String part) throws IOException, XMLStreamException {
        XmlArchive.Part entry = parts.get(part);
        if (entry == null) {
            throw new IOException("There is no " + part);
        }
        return entry.open();
    }

    /** Moves to the next element, and returns false at the end of the named one or of the part. */
    static boolean next(XMLStreamReader xml, String within) throws XMLStreamException {
        Cancellation.check();
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()
                    || (xml.isEndElement() && xml.getLocalName().equals(within))) {
                return xml.isStartElement();
            }
        }
        return false;
    }

    /** Returns an attribute in any namespace, or the empty string. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int k = 0; k < xml.getAttributeCount(); k++) {
            if (xml.getAttributeLocalName(k).equals(name)) {
                return xml.getAttributeValue(k);
            }
        }
        return "";
    }

    static boolean isTrue(String value) {
        return value.equals("1") || value.equalsIgnoreCase("true");
    }

    /** Reads the string that begins here. Its runs are joined, and guides to pronunciation are left out. */
    static String text(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false; // the guides come last
        while (next(xml, element)) {
            phonetic |= xml.getLocalName().equals("rPh");
            if (!phonetic && xml.getLocalName().equals("t")) {
                text.append(xml.getElementText());
            }
        }
        return unescape(text.toString());
    }

    static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private Map<String, Link> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Link> links = new TreeMap<>();
        if (parts.containsKey(list)) {
            XMLStreamReader xml = open(list);
            while (next(xml, "")) {
                links.put(
                        attribute(xml, "Id"),
                        new Link(attribute(xml, "Type"), resolve(folder, attribute(xml, "Target"))));
            }
        }
        return links;
    }

    private static String resolve(String folder, String target) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : (target.startsWith("/") ? target : folder + target).split("[/\\\\]", -1)) {
            if (name.equals("..")) {
                names.pollLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    private void readSheets(XMLStreamReader xml, Map<String, Link> links) throws XMLStreamException {
        while (next(xml, "")) {
            from1904 |= isTrue(attribute(xml, "date1904"));
            computesOnLoad |= isTrue(attribute(xml, "fullCalcOnLoad"));
            if (xml.getLocalName().equals("sheet") && !attribute(xml, "id").isEmpty()) {
                String state = attribute(xml, "state");
                sheets.add(new Sheet(
                        unescape(attribute(xml, "name")),
                        Objects.requireNonNull(links.get(attribute(xml, "id"))).part,
                        state.equals("hidden") || state.equals("veryHidden")));
            }
        }
    }

    private void readStrings(XMLStreamReader xml) throws XMLStreamException {
        while (next(xml, "")) {
            if (xml.getLocalName().equals("si")) {
                strings.add(text(xml));
            }
        }
    }

    private void readStyles(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        boolean ofCells = false;
        int style = 0;
        while (next(xml, "cellXfs")) {
            String id = attribute(xml, "numFmtId");
            ofCells |= xml.getLocalName().equals("cellXfs");
            if (xml.getLocalName().equals("numFmt")) {
                codes.put(id, LITERALS.matcher(attribute(xml, "formatCode")).replaceAll(""));
            } else if (ofCells && xml.getLocalName().equals("xf")) {
                String code = codes.get(id);
                dateStyles.set(
                        style++,
                        code == null
                                ? DATE_IDS.matcher(id).matches()
                                : DATE_CODES.matcher(code).find());
            }
        }
    }
}
