package org.polymix.formulas.syntax;

import java.util.List;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;

/** Steps through the tokens of a formula. */
final class Lexer {
    /** The kinds of token. */
    enum TokenKind {
        NAME,
        NUMBER,
        QUOTED,
        SYMBOL,
        END
    }

    /** Longer symbols come before their prefixes. */
    private static final List<String> SYMBOLS = List.of(
            "%in%",
            "%/%", "%%", "||", "==", "!=", "<=", ">=", "**", "~", "|", "&", "!", "<", ">", "+", "-", "*", "/", ":", "^",
            "(", ")", ",", "=");

    private static final int SHOWN = 60;

    private final String source;
    private final String what;
    private int start;
    private int end;
    private TokenKind kind = TokenKind.END;
    private String token = "";

    Lexer(String source, String what) {
        this.source = source;
        this.what = what;
        advance();
    }

    static boolean isPlainName(String name) {
        return !name.isEmpty() && startsName(name, 0) && endOfFullName(name, 0) == name.length();
    }

    /** Returns the number that a token spells, or NaN. R's integers end in L. */
    static double value(String token) {
        boolean integer = token.endsWith("L");
        double value = Numbers.parse(integer ? token.substring(0, token.length() - 1) : token);
        return integer && value % 1 != 0 ? Double.NaN : value;
    }

    TokenKind kind() {
        return kind;
    }

    String token() {
        return token;
    }

    int position() {
        return start;
    }

    /** Passes the current token if it is this symbol. */
    boolean accept(String symbol) {
        boolean found = kind == TokenKind.SYMBOL && token.equals(symbol);
        if (found) {
            advance();
        }
        return found;
    }

    void advance() {
        start = end;
        while (start < source.length()
                && (Character.isWhitespace(source.charAt(start)) || Character.isSpaceChar(source.charAt(start)))) {
            start++;
        }
        if (start == source.length()) {
            take(TokenKind.END, start);
        } else if (startsName(source, start)) {
            take(TokenKind.NAME, endOfFullName(source, start));
        } else if (isDigit(source, start) || source.charAt(start) == '.') {
            number();
        } else if ("`\"'".indexOf(source.charAt(start)) >= 0) {
            quoted(source.charAt(start));
        } else {
            symbol();
        }
    }

    InvalidInputException refuse(int position, String reason) {
        int from = Math.max(0, position - SHOWN);
        int to = Math.min(source.length(), position + SHOWN);
        String shown = (from > 0 ? "..." : "") + source.substring(from, to) + (to < source.length() ? "..." : "");
        return new InvalidInputException(
                "In the " + what + " '" + shown + "', at character " + (position + 1) + ": " + reason);
    }

    private void take(TokenKind found, int until) {
        kind = found;
        end = until;
        token = source.substring(start, end);
    }

    private void number() {
        int until = endOfName(source, start);
        boolean signedExponent = "eE".indexOf(source.charAt(until - 1)) >= 0
                && isDigit(source, until + 1)
                && "+-".indexOf(source.charAt(until)) >= 0;
        take(TokenKind.NUMBER, signedExponent ? endOfName(source, until + 1) : until);
        if (Double.isNaN(value(token))) {
            throw refuse(start, "'" + token + "' is not a number. Put backquotes around a column name like this.");
        }
    }

    private void quoted(char mark) {
        StringBuilder text = new StringBuilder();
        int at = start + 1;
        while (at < source.length() && source.charAt(at) != mark) {
            boolean escaped = source.charAt(at) == '\\' && at + 1 < source.length();
            text.append(source.charAt(escaped ? at + 1 : at));
            at += escaped ? 2 : 1;
        }
        if (at == source.length()) {
            throw refuse(start, "the " + mark + " is never closed.");
        }
        take(mark == '`' ? TokenKind.NAME : TokenKind.QUOTED, at + 1);
        token = text.toString();
    }

    private void symbol() {
        for (String symbol : SYMBOLS) {
            if (source.startsWith(symbol, start)) {
                take(TokenKind.SYMBOL, start + symbol.length());
                token = symbol.equals("**") ? "^" : symbol;
                return;
            }
        }
        throw refuse(
                start,
                "'" + Character.toString(source.codePointAt(start))
                        + "' has no meaning here. Put backquotes around a column name that contains it.");
    }

    private static boolean startsName(String text, int at) {
        char c = text.charAt(at);
        return Character.isLetter(c) || c == '_' || (c == '.' && !isDigit(text, at + 1));
    }

    /** Passes a package's prefix too, as in {@code splines::ns}. */
    private static int endOfFullName(String text, int from) {
        int until = endOfName(text, from);
        boolean prefix = text.startsWith("::", until) && until + 2 < text.length() && startsName(text, until + 2);
        return prefix ? endOfName(text, until + 2) : until;
    }

    private static int endOfName(String text, int from) {
        int at = from;
        while (at < text.length() && isNamePart(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isNamePart(char c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || c == '.'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isDigit(String text, int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }
}
