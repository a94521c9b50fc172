import org.jspecify.annotations.NullMarked;

/** The zip and XML libraries behind .xlsx files. An application that reads none can leave this module out. */
@NullMarked
module org.polymix.workbooks {
    requires static org.jspecify;
    requires org.polymix.files;
    requires com.fasterxml.aalto;
    requires org.apache.commons.compress;

    provides org.polymix.files.XmlArchive.Opener with
            org.polymix.workbooks.ZipOpener;
}
