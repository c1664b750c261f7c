package org.kellylab.internal.data.cells;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What stands for a value that is not there. */
public final class MissingMarks {
    private static final Set<String> WORDS = Set.of(
            "", "na", "n/a", "n.a.", "n.a", "n/d", "nd", "k.a.", "nan", "<na>", "nat", "null", "none", "nil", "missing",
            ".", "..", "...", "-", "--", "---", "–", "—", "?", "\\n");

    /** The errors of spreadsheets in any language, such as #N/A, #NV and #DIV/0!. */
    private static final Pattern SHEET_ERROR = Pattern.compile("#(N/A.*|N[VB]|N/D|[¡¿]?[\\p{L}/0]+[!?])");

    /** Common codes for a gap. No price takes these values, and a percent return of -99.99 is all but impossible. */
    private static final double[] SENTINELS = {-99.99, -999};

    /** CRSP's reasons for a missing return: as numbers, and as the letters that SAS makes of them. */
    private static final Pattern RETURN_CODE = Pattern.compile("\\.?[A-Z]|-(66|77|88|99)([.,]0*)?");

    private final double[] numbers;

    /** The marks that the user gave, if any, replace the usual numbers. */
    public MissingMarks(List<String> given) {
        numbers = given.isEmpty()
                ? SENTINELS
                : given.stream().mapToDouble(DecimalMark.POINT::parse).toArray();
    }

    public static boolean isMark(String cell) {
        return cell.startsWith("#")
                ? SHEET_ERROR.matcher(cell).matches()
                : WORDS.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isReturnCode(String cell) {
        return RETURN_CODE.matcher(cell).matches();
    }

    /** The marks that the user gave and that are no numbers. */
    public static Set<String> words(List<String> given) {
        return given.stream()
                .filter(mark -> Double.isNaN(DecimalMark.POINT.parse(mark)))
                .collect(Collectors.toSet());
    }

    public boolean includes(double value) {
        for (double number : numbers) {
            if (value == number) {
                return true;
            }
        }
        return false;
    }
}
