package org.kellylab.internal.market.bets;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** Collects bets, and refuses the first that makes no sense. The caller adds its place. */
public final class BetsBuilder {
    public static final Range COMMISSIONS = Range.real(0, 0.99);

    private static final double LONGEST_ODDS = 1e9;

    private record Line(String event, String name, double probability, double payout) {}

    private final double commission;
    private final List<Line> lines = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, Double> sums = new HashMap<>();

    /** The commission is a share of each bet's net winnings. */
    public BetsBuilder(double commission) {
        this.commission = COMMISSIONS.checked("the commission", commission);
    }

    /** The odds are decimal. */
    public void add(String event, String name, double probability, double odds) {
        if (lines.size() == Bets.MOST) {
            throw new BadInputException("more than " + Bets.MOST + " bets, which is the limit");
        }
        if (!(probability >= 0 && probability <= 1)) {
            throw new BadInputException(
                    "the probability of " + name + " is " + Numbers.exact(probability) + "; expected one from 0 to 1");
        }
        if (!(odds > 1 && odds <= LONGEST_ODDS)) {
            throw new BadInputException("a stake of 1 on " + name + " returns " + Numbers.exact(odds)
                    + (odds > 1 ? "; expected at most 1e9" : ", so it cannot win anything; expected more than 1"));
        }
        if (name.isBlank() || name.equalsIgnoreCase("cash")) {
            throw new BadInputException("a bet is named \"" + name + "\"; expected a name, other than cash");
        }
        if (!names.add(name)) {
            throw new BadInputException(
                    "the name " + name + " stands twice; expected another for each bet, even in different events");
        }
        double sum = sums.merge(event, probability, Double::sum);
        if (sum > 1 + Bets.ROUNDING) {
            throw new BadInputException("with " + name + ", the probabilities of its event sum to "
                    + Numbers.rounded(sum, 13) + "; expected at most 1, since its bets exclude each other");
        }
        lines.add(new Line(event, name, probability, 1 + (odds - 1) * (1 - commission)));
    }

    /** A bet that is not kept becomes an outcome that nobody bets on. */
    public Bets build(Predicate<String> isKept) {
        List<Line> kept =
                lines.stream().filter(line -> isKept.test(line.name())).toList();
        Map<String, IntArrayList> events = new LinkedHashMap<>();
        for (int bet = 0; bet < kept.size(); bet++) {
            events.computeIfAbsent(kept.get(bet).event(), first -> new IntArrayList())
                    .add(bet);
        }
        if (lines.isEmpty()) {
            throw new BadInputException("there are no bets; expected at least one");
        }
        return new Bets(
                kept.stream().map(Line::name).toList(),
                events.values().stream().map(IntArrayList::toIntArray).toList(),
                kept.stream().mapToDouble(Line::probability).toArray(),
                kept.stream().mapToDouble(Line::payout).toArray());
    }
}
