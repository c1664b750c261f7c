package org.kellylab.internal.data.cells;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a title or a label can mean, in common languages. Case, accents, digits and punctuation do not count. */
public enum Keyword {
    HIGH("high pxhigh hoch najwyższy plushaut máximo máxima massimo hoog yüksek max макс 高 最高 最高价 最高價 高値 고가"),
    LOW("low pxlow tief najniższy plusbas mínimo mínima minimo laag düşük min мин 低 最低 最低价 最低價 安値 저가"),
    /** Any field of a quote that is never read as a price or a return. */
    OTHER_FIELD("open erster eröffn eröffnung otwarcie ouv ouverture apertura abertura açılış откр 开盘 始値 시가 volume vol"
            + " volumen wolumen stuecke stücke umsatz hac объём change var dividends dividend stocksplits"
            + " capitalgains openint adjopen adjhigh adjlow adjvolume marketcap currency währung exchange per"
            + " pxopen pxvolume tickvol spread 开盘价 開盤價 前收盘 涨跌额 涨跌幅 换手率 成交量 成交额 成交金额 出来高 거래량"),
    /** CRSP's price: never adjusted, and negative where it is the mean of bid and ask. */
    TRADED_PRICE("prc dlyprc mthprc"),
    /** CRSP's returns, among which codes say why a return is missing. */
    CODED_RETURN("ret retx dlyret dlyretx mthret mthretx"),
    DELISTING_RETURN("dlret"),
    /** An exchange's word for the segment that a symbol was traded in. */
    SEGMENT("series sctysrs"),
    /** A time of day. */
    CLOCK("time zeit uhrzeit heure hora"),
    /** A date or a time. */
    TIME(CLOCK.list + " date dates datum data fecha tarih дата 日期 日付 日付け データ日付 年月日 交易日期 일자 时间 날짜 tanggal ngày"
            + " datetime timestamp time day week month"
            + " quarter year period yyyymm yyyymmdd caldt tradedate observationdate jahr monat zeit"
            + " dlycaldt mthcaldt datadate opentime unix gmttime localtime"),
    YEAR("year yr jahr année año ano anno"),
    MONTH("month mon mo monat mois mes mese"),
    QUARTER("quarter qtr quartal trimestre"),
    DAY("day tag jour día giorno"),
    /** What a written date may hold beside its day, month and year. */
    DATE_FILLER("st nd rd th de of 年 月 日 년 월 일 г mon tue wed thu fri sat sun monday tuesday wednesday thursday friday"
            + " saturday sunday"),
    COUNTER("rownames row rowid index unnamed id no nr n t x obs scenario"),
    /** Heads a column of assets, and is too plain to be an asset's name. */
    ONLY_ASSET("symbol ticker asset security instrument permno isin wkn assetname wertpapier 股票代码"),
    ASSET(ONLY_ASSET.list + " tic stock code fund name id"),
    MEAN("mean expectedreturn mittelwert"),
    PROBABILITY("probability probabilities prob wahrscheinlichkeit probabilité probabilidad probabilidade probabilità"),
    /** Means a probability only above numbers that could be probabilities. */
    PERHAPS_PROBABILITY("p pr px chance likelihood pwin winprob winprobability"),
    /** A bettor's own estimate, which beside odds is never the market's. */
    OWN_PROBABILITY("myprobability myprob ownprobability trueprobability trueprob modelprobability modelprob"
            + " estimatedprobability estprob fairprobability"),
    ODDS("odds odd decimalodds fractionalodds americanodds usodds ukodds oddsdecimal oddsfractional"
            + " oddsamerican bestodds backodds moneyline quoten cote cuota"),
    /** Means odds only beside probabilities. */
    CONTRACT_PRICE("price contractprice shareprice marketprice yesprice askprice ask pricecents quote decimal"),
    EVENT("event eventid eventname match matchid race raceid game gameid fixture ereignis rennen spiel"),
    PERHAPS_EVENT("market marketid question"),
    /** Bets that differ in one of these are hardly on one event. */
    PART_OF_EVENT(PERHAPS_EVENT.list + " date datum day track course meeting venue league"),
    COMMISSION("commission fee fees"),
    BET("bet betid betname selection runner horse pick contract wette"),
    OUTCOME("outcome scenario state event case label name result"),
    /** Labels a row of totals or averages. */
    SUMMARY("total totals sum mean average median summe gesamt mittelwert");

    private final String list;
    private final Set<String> keys;

    Keyword(String list) {
        this.list = list;
        keys = words(list);
    }

    public boolean matches(String text) {
        return hasKey(key(text));
    }

    boolean hasKey(String key) {
        return keys.contains(key);
    }

    /** The keys of some words with spaces between them. */
    static Set<String> words(String list) {
        return Stream.of(list.split(" ")).map(Keyword::key).collect(Collectors.toUnmodifiableSet());
    }

    /** The bare letters by which words are compared. A remark in brackets, as in "Close (USD)", is left out. */
    static String key(String text) {
        int remark = text.indexOf(" (");
        String plain = Normalizer.normalize(remark > 0 ? text.substring(0, remark) : text, Normalizer.Form.NFD);
        StringBuilder letters = new StringBuilder();
        for (int at = 0; at < plain.length(); at = plain.offsetByCodePoints(at, 1)) {
            if (Character.isLetter(plain.codePointAt(at))) {
                letters.appendCodePoint(plain.codePointAt(at));
            }
        }
        return letters.toString().toLowerCase(Locale.ROOT).replace('ı', 'i');
    }
}
