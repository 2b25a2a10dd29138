package dev.winnow.worker.output;

import java.util.regex.Pattern;

/** What programs print in place of a number that they lack, or that doesn't fit its field. */
final class NoNumber {
    private static final String START = "(?<![\\p{Alnum}_])";
    private static final String END = "(?![\\p{IsLatin}\\d_])";

    /** These can mean nothing else, wherever they stand. */
    private static final String SYMBOLS = String.join(
            "|",
            // C libraries add a payload, as in -nan(ind), and Julia a width, as in NaN32.
            "(?i:[qs]?nan[qs]?|inf(?:inity)?)(?:16|32|64)?(?:\\(\\w{0,20}\\))?",
            "(?:NaN|Infinity)\\p{Lower}{1,3}",
            "NA(?:_[a-z]+_)?|NaT|(?i:n/a)",
            "(?:numeric|integer|logical|character)\\(0\\)",
            "#(?:DIV/0!|NUM!|VALUE!|REF!|N/A)");

    /**
     * These are ordinary words and signs too, and count only where a value would stand. After those of programming
     * languages come those of locales, as Java 17 and .NET 10 have them from the Unicode CLDR, and then some of older
     * versions of Windows.
     */
    private static final String WORDS = """
            None|none|nothing|missing|Missing|masked|null|NULL|Null|nil|undefined|undef|Undefined|Indeterminate\
            |ComplexInfinity|overflow|Overflow|OVERFLOW|list\\(\\)\
            |MaL|ND|NS|Nuimh|TF|epiloho|epäluku|mnn|san däl|son emas|НН|Терхьаш дац|не\\hчисло|сан\\hемес|сан\\hэмес\
            |хисеп\\hмар|чыыһыла\\hбуотах|ҳақиқий\\hсон\\hэмас|ՈչԹ|سان\\hەمەس|ليس\\hرقم|ليس\\hرقمًا|ناعدد|ܠܝܬ\\hܡܢܝܢܐ\
            |ບໍ່ແມ່ນໂຕເລກ|གྲངས་མེད|ཨང་མད|ဂဏန်းမဟုတ်သော|არ\\hარის\\hრიცხვი|በቁጥር\\hሊገለጽ\\hየማይችል|非数值|非數值\
            |n\\. def\\.|NeuN|Non Numérique|Non un numero reale|(?i:unendlich|infini|infinito|бесконечность)\
            """.replace(" ", "\\h");

    /** Java prints a question mark for a sign that the console lacks, and SAS and Stata print a lone point. */
    private static final String SIGNS = "(?<![^\\s=:,;])(?:--|-?[?\ufffd]|[-.]|\"\"|#{3,30}|¤¤¤)\\s*+$";

    private static final String EMPTY_ARRAY = "\\[](?:\\(\\d+x\\d+\\))?";

    /** Fortran fills a field that is too narrow with asterisks. A longer row of them is a rule across the page. */
    private static final String ASTERISKS = "(?<![*])[*]{2,30}(?![*])";

    private static final String VALUE_ENDS = "(?=\\s*+(?:$|[-,;.%\"'()\\[\\]}<>]|" + Notation.UNITS + END + "))";

    /** A regular expression without groups. */
    static final String ANY = String.join(
            "|",
            START + "[-+]?(?:" + SYMBOLS + ")" + END,
            "[-+]?∞",
            START + "[-+]?(?:" + WORDS + ")" + END + VALUE_ENDS,
            EMPTY_ARRAY + VALUE_ENDS,
            SIGNS,
            ASTERISKS);

    private static final Pattern ABOUT_ERRORS = Pattern.compile("(?i)(?:error|warning)s?\\W*$");
    private static final Pattern AFTER_LABEL = Pattern.compile("[=:]\\s*$");
    private static final Pattern BANNER = Pattern.compile("^\\s*+[*]++[^\\p{L}]*+\\p{L}");

    private NoNumber() {}

    /** Whether a match is something else after all, as in {@code errors: none} or {@code *** THE END ***}. */
    static boolean isFalseAlarm(Token token) {
        if (token.text().startsWith("*")) {
            return BANNER.matcher(token.line()).find() && !token.follows(AFTER_LABEL);
        }
        return token.follows(ABOUT_ERRORS) && token.text().matches("(?i)none|null|nil|\\[]");
    }
}
