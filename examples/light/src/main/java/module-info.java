/** An application that fits formulas. It names no reader of files: those on the module path are found. */
module com.example.light {
    requires org.polymix.engine;
    requires org.polymix.formulas;
}
