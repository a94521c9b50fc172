package org.polymix.formulas.syntax;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.InvalidInputException;

/** Parses an expression by precedence climbing, with R's precedences. */
public final class Parser {
    private static final int NOT = 4;
    private static final int SIGN = 10;

    private final Lexer lexer;
    private final String subject;
    private int depth;
    private int operators;

    private Parser(String source, String what) {
        subject = "The " + what;
        Limits.LENGTH.check(source.length(), subject);
        lexer = new Lexer(source, what);
    }

    /** Parses the whole text. Messages call it "the formula", or whatever {@code what} says. */
    public static Expr parse(String source, String what) {
        Parser parser = new Parser(source, what);
        Expr expr = parser.expression(1);
        if (parser.lexer.kind() != Lexer.TokenKind.END) {
            throw parser.unexpected();
        }
        return expr;
    }

    private static int precedence(String operator) {
        return switch (operator) {
            case "~" -> 1;
            case "|", "||" -> 2;
            case "&" -> 3;
            case "==", "!=", "<", "<=", ">", ">=" -> 5;
            case "+", "-" -> 6;
            case "*", "/" -> 7;
            case "%%", "%/%", "%in%" -> 8;
            case ":" -> 9;
            case "^" -> 11;
            default -> 0;
        };
    }

    private Expr expression(int weakest) {
        Limits.NESTING.check(++depth, subject);
        Expr left = operand();
        while (lexer.kind() == Lexer.TokenKind.SYMBOL && precedence(lexer.token()) >= weakest) {
            Limits.OPERATORS.check(++operators, subject);
            String operator = lexer.token();
            lexer.advance();
            int next = operator.equals("^") ? SIGN : precedence(operator) + 1;
            left = new Expr.Binary(operator, left, expression(next));
        }
        depth--;
        return left;
    }

    private Expr operand() {
        String token = lexer.token();
        int position = lexer.position();
        Lexer.TokenKind kind = lexer.kind();
        if (lexer.accept("(")) {
            Expr inner = expression(1);
            close(position);
            return new Expr.Paren(inner);
        }
        if (lexer.accept("-") || lexer.accept("+") || lexer.accept("!") || lexer.accept("~")) {
            int strength = token.equals("!") ? NOT : SIGN;
            return new Expr.Unary(token, expression(token.equals("~") ? 2 : strength));
        }
        if (kind == Lexer.TokenKind.END || kind == Lexer.TokenKind.SYMBOL) {
            throw lexer.refuse(
                    position,
                    "a name or a number is missing "
                            + (kind == Lexer.TokenKind.END ? "at the end." : "before '" + token + "'."));
        }
        lexer.advance();
        if (kind == Lexer.TokenKind.NAME) {
            int open = lexer.position();
            return lexer.accept("(") ? call(token, open) : new Expr.Name(token);
        }
        return kind == Lexer.TokenKind.NUMBER ? new Expr.Literal(Lexer.value(token)) : new Expr.Quoted(token);
    }

    private Expr call(String function, int open) {
        List<String> keywords = new ArrayList<>();
        List<Expr> arguments = new ArrayList<>();
        do {
            Expr argument = expression(1);
            if (argument instanceof Expr.Name keyword && lexer.accept("=")) {
                keywords.add(keyword.name());
                arguments.add(expression(1));
            } else {
                keywords.add("");
                arguments.add(argument);
            }
        } while (lexer.accept(","));
        close(open);
        return new Expr.Call(function, List.copyOf(keywords), List.copyOf(arguments));
    }

    private void close(int open) {
        if (!lexer.accept(")")) {
            throw lexer.kind() == Lexer.TokenKind.END
                    ? lexer.refuse(open, "this '(' has no closing ')'.")
                    : unexpected();
        }
    }

    private InvalidInputException unexpected() {
        String reason = "an operator such as '+' is missing before '" + lexer.token()
                + "'. Put backquotes around a column name that has spaces.";
        if (lexer.kind() == Lexer.TokenKind.SYMBOL) {
            reason = switch (lexer.token()) {
                case ")" -> "this ')' has no opening '('.";
                case "=" -> "'=' is out of place. Write '~' after the response, and '==' to compare.";
                case "," -> "',' is out of place. Join terms with '+'.";
                default -> reason;
            };
        }
        return lexer.refuse(lexer.position(), reason);
    }
}
