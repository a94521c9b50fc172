package org.polymix.tables;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Counts the cells of one kind that are taken as missing, to warn of them once. */
final class MissingCells {
    private static final int MOST_NAMED = 5;

    private final Set<String> columns = new LinkedHashSet<>();
    private long count;
    private long line;
    private String first = "";

    /** Tells whether a cell is a spreadsheet's error, in any language. {@code #N/A} is an ordinary missing cell. */
    static boolean isError(char[] text, int from, int to) {
        return to - from > 2
                && (text[from] == '#' || (text[from] == 'E' && to - from > 4 && text[from + 3] == ':'))
                && Errors.PATTERN.matcher(new String(text, from, to - from)).matches();
    }

    void add(long at, String column, String text) {
        if (count++ == 0) {
            line = at;
            first = text;
        }
        columns.add(column);
    }

    /** Returns the warning, if there were any. The kind completes "cells with ...". */
    Optional<String> warning(String file, String kind, String remedy) {
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of(file + " has " + count + (count == 1 ? " cell" : " cells") + " with " + kind
                + ", taken as missing, in " + (columns.size() == 1 ? "column '" : "columns '")
                + String.join("', '", columns.stream().limit(MOST_NAMED).toList())
                + (columns.size() > MOST_NAMED ? "' and more" : "'") + ". The first is " + first + " on line " + line
                + ". " + remedy);
    }

    /** Compiled only when a cell may be an error. */
    private static final class Errors {
        static final Pattern PATTERN = Pattern.compile(
                // Most are capitals between a hash and a mark, as #DIV/0!, #¿NOMBRE? and #ЗНАЧ! are.
                "#[¡¿]?\\p{Lu}[\\p{Lu}\\p{M}0/_.\\- ]*[!?]"
                        // "Not available" has no such mark in most languages.
                        + "|#(?!N/A)\\p{Lu}/\\p{Lu}"
                        + "|#(?:NV|SAKNAS|PUUTTUU|BRAK|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|GETTING_DATA)"
                        + "|#(?i:(?:ref|num|name|value|div/0|null|type|size)[!?]|error!?|deleted)"
                        // A number too wide for its column, and LibreOffice's codes.
                        + "|#{4,}|Err:[57]\\d\\d");
    }
}
