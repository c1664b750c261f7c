package org.kellylab.internal.data.cells;

import java.text.Normalizer;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words of headers and dates in common languages, compared without case, accents, digits or punctuation. */
public final class Vocabulary {
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}]+");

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

    private static final Set<String> HIGH =
            words("high pxhigh hoch najwyższy plushaut máximo máxima massimo hoog yüksek max макс 高 最高 最高价 最高價 高値 고가");
    private static final Set<String> LOW =
            words("low pxlow tief najniższy plusbas mínimo mínima minimo laag düşük min мин 低 最低 最低价 最低價 安値 저가");
    private static final Set<String> OTHER_FIELDS = words(
            "open erster eröffn eröffnung otwarcie ouv ouverture apertura abertura açılış откр 开盘 始値 시가 volume vol"
                    + " volumen wolumen stuecke stücke umsatz hac объём change var dividends dividend stocksplits"
                    + " capitalgains openint adjopen adjhigh adjlow adjvolume marketcap currency währung exchange per"
                    + " pxopen pxvolume tickvol spread 开盘价 開盤價 前收盘 涨跌额 涨跌幅 换手率 成交量 成交额 成交金额 出来高 거래량");
    private static final Set<String> TIME =
            words("date dates datum data fecha tarih дата 日期 日付 日付け データ日付 年月日 交易日期 일자 时间 날짜 tanggal ngày"
                    + " datetime timestamp time day week month"
                    + " quarter year period yyyymm yyyymmdd caldt tradedate observationdate jahr monat zeit"
                    + " dlycaldt mthcaldt datadate opentime unix gmttime localtime");
    private static final Set<String> COUNTER = words("rownames row rowid index unnamed id no nr n t x obs scenario");
    private static final Set<String> ONLY_ASSET =
            words("symbol ticker asset security instrument permno isin wkn assetname wertpapier 股票代码");
    private static final Set<String> ASSET = words("tic stock code fund name id");
    private static final Map<String, Set<String>> SIDE_TITLES = Map.of(
            "weight",
            words("weights allocation share fraction position holding current currentweight percent gewicht anteil"
                    + " poids peso"),
            "mean",
            words("means mu return returns expected expectedreturn expectedreturns meanreturn forecast rendite"),
            "group",
            words("groups sector industry class assetclass category type region country gruppe sektor branche groupe"
                    + " secteur grupo"));
    private static final Set<String> CLOCK = words("time zeit uhrzeit heure hora");
    private static final Set<String> TRADED_PRICE = words("prc dlyprc mthprc");
    private static final Set<String> CODED_RETURN = words("ret retx dlyret dlyretx mthret mthretx");
    private static final Set<String> MEAN = words("mean expectedreturn mittelwert");
    private static final Set<String> PROBABILITY = words(
            "probability probabilities prob wahrscheinlichkeit probabilité probabilidad probabilidade probabilità");
    /** Titles that mean a probability only above numbers that could be one. */
    private static final Set<String> PERHAPS_PROBABILITY =
            words("p pr px chance likelihood pwin winprob winprobability");

    private static final Set<String> ODDS =
            words("odds odd decimalodds fractionalodds americanodds moneyline quoten cote cuota");
    private static final Set<String> YEAR = words("year yr jahr année año ano anno");
    private static final Set<String> MONTH = words("month mon mo monat mois mes mese");
    private static final Set<String> QUARTER = words("quarter qtr quartal trimestre");
    private static final Set<String> DAY = words("day tag jour día giorno");
    private static final Set<String> SERIES = words("series sctysrs");
    private static final Set<String> OUTCOME = words("outcome scenario state event case label name result");
    private static final Set<String> SUMMARY = words("total totals sum mean average median summe gesamt mittelwert");
    private static final Set<String> DATE_FILLERS =
            words("st nd rd th de of 年 月 日 년 월 일 г mon tue wed thu fri sat sun monday tuesday wednesday thursday friday"
                    + " saturday sunday");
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
            .map(Vocabulary::words)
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
                || HIGH.contains(key)
                || LOW.contains(key)
                || OTHER_FIELDS.contains(key)
                || (key.isEmpty() && header.contains("%"));
    }

    public static boolean hasHighAndLow(List<String> headers) {
        return headers.stream().map(Vocabulary::key).anyMatch(HIGH::contains)
                && headers.stream().map(Vocabulary::key).anyMatch(LOW::contains);
    }

    public static boolean isTime(String header) {
        return TIME.contains(key(header)) || isClock(header);
    }

    public static boolean isCounter(String header) {
        return header.isEmpty() || header.equals("#") || COUNTER.contains(key(header));
    }

    public static boolean isAsset(String header) {
        return isOnlyAsset(header) || ASSET.contains(key(header));
    }

    public static boolean isMean(String header) {
        return MEAN.contains(key(header));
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

    /** CRSP's price: never adjusted, and negative where it is the mean of bid and ask. */
    public static boolean isTradedPrice(String header) {
        return TRADED_PRICE.contains(key(header));
    }

    /** CRSP's returns, among which codes say why one is missing. */
    public static boolean isCodedReturn(String header) {
        return CODED_RETURN.contains(key(header));
    }

    public static boolean isDelistingReturn(String header) {
        return key(header).equals("dlret");
    }

    public static boolean isClock(String header) {
        return CLOCK.contains(key(header));
    }

    public static boolean isProbability(String header) {
        return PROBABILITY.contains(key(header));
    }

    public static boolean mayBeProbability(String header) {
        return PERHAPS_PROBABILITY.contains(key(header));
    }

    public static boolean isOdds(String header) {
        return ODDS.contains(key(header));
    }

    /** The part of a date that a column holds alone, if it is one. */
    public static Optional<TemporalField> datePart(String header) {
        String key = key(header);
        return Optional.ofNullable(
                YEAR.contains(key)
                        ? ChronoField.YEAR
                        : MONTH.contains(key)
                                ? ChronoField.MONTH_OF_YEAR
                                : QUARTER.contains(key)
                                        ? IsoFields.QUARTER_OF_YEAR
                                        : DAY.contains(key) ? ChronoField.DAY_OF_MONTH : null);
    }

    /** An exchange's word for the segment that a symbol was traded in. */
    public static boolean isSeries(String header) {
        return SERIES.contains(key(header));
    }

    public static boolean isOutcome(String header) {
        return OUTCOME.contains(key(header));
    }

    /** Whether the word heads a column of assets and is too plain to be the name of one. */
    public static boolean isOnlyAsset(String header) {
        return ONLY_ASSET.contains(key(header));
    }

    /** Whether the word heads a side file's column of the given kind, such as "weight". */
    public static boolean isTitleOf(String kind, String header) {
        return key(header).equals(kind)
                || SIDE_TITLES.getOrDefault(kind, Set.of()).contains(key(header));
    }

    public static boolean isSummary(String label) {
        return SUMMARY.contains(key(label));
    }

    static boolean isDateFiller(String word) {
        return DATE_FILLERS.contains(key(word));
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

    /** A remark in brackets, as in "Close (USD)", is no part of the word. */
    private static String key(String text) {
        int remark = text.indexOf(" (");
        String plain = Normalizer.normalize(remark > 0 ? text.substring(0, remark) : text, Normalizer.Form.NFD);
        return NOT_LETTERS
                .matcher(plain)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i');
    }

    private static Set<String> words(String list) {
        return Stream.of(list.split(" ")).map(Vocabulary::key).collect(Collectors.toUnmodifiableSet());
    }
}
