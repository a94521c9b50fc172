package org.polymix.files;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.polymix.api.InvalidInputException;

/** The formats that users keep tables in and that cannot be read. Each is refused by name, with the way out. */
public final class ForeignFormats {
    /** How many of a file's first bytes tell its format. */
    static final int HEAD = 64;

    private static final String ARROW = convert("arrow::read_feather", "read_feather");
    private static final String SPSS = convert("haven::read_sav", "read_spss");
    private static final String STATA = convert("haven::read_dta", "read_stata");
    private static final String EXPORT =
            "Export the table as CSV, or load it in R or pandas and use Polymix's package there";
    private static final String SAVE = "Save it as .xlsx or as CSV";
    private static final String UNPACK = "Decompress it, or use gzip. If R saved it, load it there and write it as CSV";

    /** A sign is a regular expression for the first bytes, or for the path of an archive's part. */
    private record Format(String sign, String name, String wayOut) {}

    /** A sign that could begin a table's header includes a byte that text does not have. */
    private static final List<Format> FILES = List.of(
            new Format("PAR1[\\x00\\x15]", "a Parquet file", convert("arrow::read_parquet", "read_parquet")),
            new Format("(ARROW1|FEA1)\\x00", "a Feather or Arrow file", ARROW),
            new Format("\\xff{4}..\\x00\\x00", "an Arrow stream", EXPORT),
            new Format("\\$FL[23]@\\(#\\)", "an SPSS file", SPSS),
            new Format(".{40}ASCII SPSS PORT FILE", "an SPSS portable file", EXPORT),
            new Format("<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01\\x00", "a Stata file", STATA),
            new Format("\\x00{12}\\xc2\\xea\\x81", "a SAS file", convert("haven::read_sas", "read_sas")),
            new Format("HEADER RECORD\\*{7}LIB", "a SAS transport file", convert("haven::read_xpt", "read_sas")),
            new Format(
                    "X\\n\\x00\\x00|A\\r?\\n[23]\\r?\\n\\d{6}\\r?\\n\\d{6}", "R's own format, RDS", fromR("readRDS")),
            new Format("RD[XA][23]\\r?\\n", "R's own format, RData", fromR("load")),
            new Format(
                    "\\x80[\\x02-\\x05]",
                    "a Python pickle",
                    "Load it with pandas.read_pickle, and use Polymix's package for Python or write it as CSV"),
            new Format("\\x93NUMPY", "a NumPy array", EXPORT),
            new Format("\\x89HDF", "an HDF5 file", EXPORT),
            new Format("MATLAB \\d\\.\\d MAT-file", "a MATLAB file", EXPORT),
            new Format("SQLite format 3\\x00", "an SQLite database", EXPORT),
            new Format("\\x00\\x01\\x00\\x00Standard (Jet|ACE)", "an Access database", EXPORT),
            new Format("Obj\\x01", "an Avro file", EXPORT),
            new Format("ORC[\\x00-\\x08\\x11]", "an ORC file", EXPORT),
            new Format(
                    "\\xd0\\xcf\\x11\\xe0",
                    "an old (.xls) or encrypted Excel workbook",
                    "Save it as plain .xlsx or as CSV"),
            new Format("BZh[1-9]1AY", "compressed by bzip2", UNPACK),
            new Format("\\xfd7zX", "compressed by xz", UNPACK),
            new Format("\\x28\\xb5\\x2f\\xfd", "compressed by zstd", UNPACK),
            new Format("%PDF-", "a PDF document", "Get the table as CSV"),
            new Format("\\{\\\\rtf", "rich text", "Save it as plain text"));

    private static final List<Format> ARCHIVES = List.of(
            new Format("content\\.xml", "an OpenDocument file (.ods)", SAVE),
            new Format("xl/workbook\\.bin", "a binary Excel workbook (.xlsb)", SAVE),
            new Format("Index/Document\\.iwa", "a file of Apple's Numbers", "Export it as .xlsx or as CSV"));

    /** One pattern passes the usual file, since compiling each would delay every process. */
    private static final Pattern ANY_FILE =
            Pattern.compile(FILES.stream().map(Format::sign).collect(Collectors.joining("|")), Pattern.DOTALL);

    private ForeignFormats() {}

    /** Refuses a file that begins as one of these formats does. */
    static void checkHead(byte[] head, String name) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (ANY_FILE.matcher(text).lookingAt()) {
            check(FILES, text, name);
        }
    }

    /** Refuses a zip archive that has a part which marks one of these formats. */
    public static void checkParts(Collection<String> paths, String name) {
        paths.forEach(path -> check(ARCHIVES, path, name));
    }

    private static void check(List<Format> formats, String text, String name) {
        for (Format format : formats) {
            if (Pattern.compile(format.sign, Pattern.DOTALL).matcher(text).lookingAt()) {
                throw new InvalidInputException(
                        name + " is " + format.name + ", which Polymix does not read. " + format.wayOut + ".");
            }
        }
    }

    private static String convert(String inR, String inPandas) {
        return "Save the table as CSV, or load it in R with " + inR + " or in Python with pandas." + inPandas
                + " and use Polymix's package there";
    }

    private static String fromR(String reader) {
        return "Open it in R with " + reader + ", and use Polymix's package there or write it as CSV with write.csv";
    }
}
