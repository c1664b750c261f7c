package org.kellylab;

/**
 * One line of a table of bets, for {@link MarketData#ofBets}.
 *
 * @param event bets with the same event exclude each other, and different events are independent
 * @param name unlike that of any other bet
 * @param probability of winning, from 0 to 1
 * @param odds decimal odds, above 1: what a stake of 1 returns if it wins
 */
public record Bet(String event, String name, double probability, double odds) {
    /**
     * {@return a bet that is independent of all others}
     *
     * @param name unlike that of any other bet or event
     * @param probability of winning, from 0 to 1
     * @param odds decimal odds, above 1
     */
    public static Bet independent(String name, double probability, double odds) {
        return new Bet(name, name, probability, odds);
    }
}
