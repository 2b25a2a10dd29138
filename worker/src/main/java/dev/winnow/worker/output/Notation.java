package dev.winnow.worker.output;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to write a number that are read, and the surroundings that would make one mean something else. */
final class Notation {
    static final String NOT_FINITE = "not a finite number";
    static final String ADVICE = ". Print a plain number, or give 'output' a pattern";

    /**
     * The units that may follow a number without a space, as in {@code 12.5s}. Other letters might change its value. It
     * is a regular expression without groups.
     */
    static final String UNITS = "(?:[nuµμm]?s|(?:sec|second|min|minute|hr|hour|day|week|yr|year)s?|h"
            + "|[mck]?m|mph|kph|kmh|[mk]?g|[mk]?[VWJN]|[kMG]Wh?|[kMG]?Hz|dBm?|[kMG]?Pa|bar|USD|EUR|GBP|pct)";

    /** Fortran may mark an exponent with a D. */
    private static final String DECIMAL = "[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?";

    /** Fortran leaves the letter out of an exponent of three digits, and Julia marks one of a Float32 with an f. */
    private static final String ODD_EXPONENT =
            "[-+]?(?:0?\\.\\d++|\\d\\.\\d{3,}+)[-+][1-3]\\d\\d|[-+]?\\d++\\.\\d++f-?\\d++";

    private static final Pattern NUMBER = Pattern.compile(DECIMAL + "|" + ODD_EXPONENT);
    private static final Pattern WITH_UNIT = Pattern.compile("(" + NUMBER + ")" + UNITS + "(?:\\d|[²³])?");
    private static final Pattern EXPONENT_MARK = Pattern.compile("[dDf]|(?<=\\d)(?=[-+])");

    /** A decimal comma, or thousands in groups of three, or as India and China group them. */
    private static final Pattern ONE_WITH_COMMAS =
            Pattern.compile("[-+]?(?:[\\d.'’\\h]*+(?<![.]\\d|[.]\\d\\d|[.]\\d{4}),\\d++"
                    + "|\\d{1,3}(?:,\\d\\d){0,9}(?:,\\d{3}){1,9}(?:\\.\\d++)?"
                    + "|\\d{1,4}(?:,\\d{4}){1,9}(?:\\.\\d++)?)(?:\\p{Alpha}.*)?");

    private static final Pattern SIGN_APART =
            Pattern.compile("(?:(?:^|[=:])\\s*-\\s+|[-(]\\p{Upper}{0,3}\\p{Sc}\\h?|[\\p{Pd}&&[^-]])$");
    private static final Pattern OPENING_BRACKET = Pattern.compile("(?:^|[=:\\]])\\s*\\($");
    private static final Pattern TRAILING_SIGN = Pattern.compile("-(?!\\S)");
    private static final Pattern MULTIPLIER = Pattern.compile(
            "\\h?(?:(?:k|M|bn|thousand|million|billion)\\b|[万萬億亿千百兆]|[x×*·]\\h?10\\b|[eE][-+]\\d)|K\\b");
    private static final Pattern UNIT = Pattern.compile("\\h?(\\p{L}+|%)|[,;]\\s*$");

    private Notation() {}

    /** The token without a unit that clings to it. */
    static Token withoutUnit(Token token) {
        Matcher number = WITH_UNIT.matcher(token.text());
        return number.matches() ? token.span(token.start(), token.start() + number.end(1)) : token;
    }

    /** The word or the sign that follows the number, if any. */
    static String unit(Token number) {
        Matcher unit = UNIT.matcher(number.after());
        return unit.lookingAt() ? unit.group().strip() : "";
    }

    /** Whether the commas of a numeral could be within one number, and so needn't part the items of a list. */
    static boolean mayBeOneNumber(String numeral) {
        return ONE_WITH_COMMAS.matcher(numeral).matches();
    }

    /** It refuses a token that isn't a finite number as it stands, or that has a sign or a factor beside it. */
    static double read(Token token) throws UnreadableException {
        String text = token.text();
        if (!NUMBER.matcher(text).matches()) {
            throw token.refusal(objection(token));
        }
        double value = Double.parseDouble(EXPONENT_MARK.matcher(text).replaceFirst("e"));
        if (!Double.isFinite(value)) {
            throw token.refusal(NOT_FINITE);
        }
        if (token.precedes(MULTIPLIER)) {
            throw token.refusal("but what follows it may multiply it. Print a plain number");
        }
        return value;
    }

    /** Whether a minus sign, or brackets around a sum of money, may belong to the number though they aren't in it. */
    static boolean hasSignApart(Token number) {
        return number.follows(SIGN_APART) || number.precedes(TRAILING_SIGN);
    }

    /** Whether it stands in brackets where a value would, as an accountant writes one that is negative. */
    static boolean isBracketed(Token number) {
        return number.follows(OPENING_BRACKET) && number.after().startsWith(")");
    }

    private static String objection(Token token) {
        String text = token.text();
        if (token.kind() == Token.Kind.NO_NUMBER || text.matches(".*\\.[#$].*") || !text.matches(".*\\p{Nd}.*")) {
            return NOT_FINITE;
        }
        return (text.contains(",")
                        ? "whose comma may mark decimals, thousands or a list"
                        : "which isn't a number in a form that Winnow reads")
                + ADVICE;
    }
}
