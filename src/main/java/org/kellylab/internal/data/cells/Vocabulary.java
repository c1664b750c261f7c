package org.kellylab.internal.data.cells;

import static org.kellylab.internal.data.cells.Keyword.key;
import static org.kellylab.internal.data.cells.Keyword.words;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words that one {@link Keyword} cannot tell: the fields of a quote by rank, kinds of return, and the months. */
public final class Vocabulary {

    /** The fields that can be read, best first. */
    private static final List<Set<String>> FIELDS = List.of(
            words("adjclose adjustedclose adjusted closeadj closeadjusted adjprice adjustedprice adjclosingprice"
                    + " cierreajustado clôtureajustée 調整後終値 totreturnindexgrossdvds"),
            words("close closelast closeprice closingprice pxlast schluss schlusskurs zamknięcie clôture cierre"
                    + " fechamento chiusura slot slotkoers kapanış закрытие 收盘 收盘价 收盤 收盤價 收市 終値 종가"),
            words("last lastprice price prc dlyprc mthprc nav zuletzt letzter kurs preis dernier"
                    + " cours prix último precio preço"
                    + " prezzo laatste koers ostatnio senaste viimeisin şimdi fiyat цена terakhir lầncuối"),
            words("value wert valeur valor level"),
            words("return returns ret dlyret mthret rendite rendement"),
            words("retx dlyretx mthretx"));

    private static final int PRICE_RANKS = 3;
    private static final int CLOSE_RANKS = 2;
    private static final int FIRST_RETURN_RANK = 4;

    private static final Pattern LOG_RETURNS =
            Pattern.compile("(?i)(?<![a-z])((log(arithmic)?|ln)[-_. ]?(ret(urn)?s?|renditen?)|ret(urn)?s?[-_."
                    + " (]{1,2}(log|ln))(?![a-z])");
    private static final Pattern GROSS_RETURNS = Pattern.compile("(?i)gross[-_. ]?ret|price[-_. ]?relative");

    private static final Map<String, Set<String>> SIDE_TITLES = Map.of(
            "weight",
            words("weights allocation share fraction position holding current currentweight percent stake"
                    + " gewicht anteil poids peso"),
            "mean",
            words("means mu return returns expected expectedreturn expectedreturns meanreturn forecast rendite"),
            "group",
            words("groups sector industry class assetclass category type region country gruppe sektor branche groupe"
                    + " secteur grupo"));

    private static final List<Set<String>> MONTHS = Stream.of(
                    "jan january januar jän janv janvier ene enero janeiro gen gennaio januari sty oca",
                    "feb february februar fév févr février febrero fevereiro febbraio februari lut şub",
                    "mar march mär märz mrz mars marzo março mrt maart",
                    "apr april avr avril abr abril aprile kwi nis",
                    "may mai mayo maio mag maggio mei maj",
                    "jun june juni juin junio junho giu giugno cze haz",
                    "jul july juli juil juillet julio julho lug luglio lip tem",
                    "aug august août ago agosto augustus sie ağu",
                    "sep sept september septembre septiembre set setembro settembre wrz eyl",
                    "oct october okt oktober octobre octubre out outubro ott ottobre paź eki",
                    "nov november novembre noviembre novembro lis kas",
                    "dec december dez dezember décembre dic diciembre dezembro dicembre gru ara")
            .map(Keyword::words)
            .toList();

    private Vocabulary() {}

    /** The place of a field among those that can be read, from 0 for the best; -1 for any other word. */
    public static int fieldRank(String header) {
        return indexIn(FIELDS, header);
    }

    /** Whether the word can only be a closing price, never an asset's name. */
    public static boolean isClose(String header) {
        return fieldRank(header) >= 0 && fieldRank(header) < CLOSE_RANKS;
    }

    public static boolean isPrice(String header) {
        return fieldRank(header) >= 0 && fieldRank(header) < PRICE_RANKS;
    }

    /** Whether the word is any field of a quote, readable or not. */
    public static boolean isField(String header) {
        String key = key(header);
        return fieldRank(header) >= 0
                || Keyword.HIGH.hasKey(key)
                || Keyword.LOW.hasKey(key)
                || Keyword.OTHER_FIELD.hasKey(key)
                || (key.isEmpty() && header.contains("%"));
    }

    public static boolean hasHighAndLow(List<String> headers) {
        return headers.stream().anyMatch(Keyword.HIGH::matches)
                && headers.stream().anyMatch(Keyword.LOW::matches);
    }

    public static boolean isCounter(String header) {
        return header.isEmpty() || header.equals("#") || Keyword.COUNTER.matches(header);
    }

    public static boolean isReturn(String header) {
        return fieldRank(header) >= FIRST_RETURN_RANK;
    }

    /** Whether a column's or a file's name speaks of log returns. */
    public static boolean saysLog(String name) {
        return LOG_RETURNS.matcher(name).find();
    }

    public static boolean saysGross(String name) {
        return GROSS_RETURNS.matcher(name).find();
    }

    /** Whether the word heads a side file's column of the given kind, such as "weight". */
    public static boolean isTitleOf(String kind, String header) {
        return key(header).equals(kind)
                || SIDE_TITLES.getOrDefault(kind, Set.of()).contains(key(header));
    }

    /** The month from 1, or 0 for any other word. */
    public static int month(String word) {
        return indexIn(MONTHS, word) + 1;
    }

    private static int indexIn(List<Set<String>> sets, String word) {
        String key = key(word);
        return IntStream.range(0, sets.size())
                .filter(i -> sets.get(i).contains(key))
                .findFirst()
                .orElse(-1);
    }
}
