package org.polymix.cli;

/** The library's hints name the options of the command that usually meets them. These mend them for other commands. */
final class Hints {
    private static final String DECLARE = ", or if it holds labels, declare the column a factor ";

    private Hints() {}

    /** A value-added model has only its fixed terms to say what a column is, and they do not reach its own columns. */
    static String inFixedTerms(String message) {
        return message.replaceAll(DECLARE + "\\(\\{factor = (year|y)}\\)", "")
                .replaceAll("\\{factor = ([^{}]+)}", "factor(`$1`) in {fixed}");
    }

    /** A saved fit has settled what each column is, and what it is called. */
    static String afterSaving(String message) {
        return message.replaceAll(DECLARE + "\\(\\{factor = [^{}]+}\\)", "")
                .replaceAll("give that with \\{column = (\\w+)=NAME}", "rename it to '$1'")
                .replaceAll("Choose one with \\{column = (\\w+)=NAME}", "Rename one to '$1'");
    }
}
