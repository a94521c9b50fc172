package org.polymix.formulas.syntax;

import java.math.BigDecimal;
import java.util.Set;
import org.polymix.files.Numbers;

/** Prints expressions as R does, since columns of X are named by them. */
public final class Deparser {
    private static final Set<String> TIGHT = Set.of("/", "^", ":", "%%", "%/%");

    private Deparser() {}

    static String text(Expr expr) {
        StringBuilder out = new StringBuilder();
        print(expr, out);
        return out.toString();
    }

    private static void print(Expr expr, StringBuilder out) {
        if (expr instanceof Expr.Name name) {
            out.append(Lexer.isPlainName(name.name()) ? name.name() : quote(name.name(), "`"));
        } else if (expr instanceof Expr.Literal literal) {
            out.append(number(literal.value()));
        } else if (expr instanceof Expr.Quoted quoted) {
            out.append(quote(quoted.value(), "\""));
        } else if (expr instanceof Expr.Paren paren) {
            print(paren.inner(), out.append('('));
            out.append(')');
        } else if (expr instanceof Expr.Unary unary) {
            print(unary.operand(), out.append(unary.operator()));
        } else if (expr instanceof Expr.Binary binary) {
            String space = TIGHT.contains(binary.operator()) ? "" : " ";
            print(binary.left(), out);
            print(binary.right(), out.append(space).append(binary.operator()).append(space));
        } else if (expr instanceof Expr.Call call) {
            print(new Expr.Name(call.function()), out);
            out.append('(');
            for (int k = 0; k < call.arguments().size(); k++) {
                String keyword = call.keywords().get(k);
                out.append(k == 0 ? "" : ", ").append(keyword).append(keyword.isEmpty() ? "" : " = ");
                print(call.arguments().get(k), out);
            }
            out.append(')');
        }
    }

    public static String quote(String text, String mark) {
        return mark + text.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark;
    }

    /** R takes the shorter of the fixed and the scientific form, and the fixed one in a tie. */
    private static String number(double value) {
        BigDecimal exact = new BigDecimal(Numbers.format(value)).stripTrailingZeros();
        String digits = exact.unscaledValue().toString();
        int exponent = digits.length() - 1 - exact.scale();
        String scientific = digits.charAt(0)
                + (digits.length() > 1 ? "." + digits.substring(1) : "")
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
        String fixed = exact.toPlainString();
        return fixed.length() <= scientific.length() ? fixed : scientific;
    }
}
