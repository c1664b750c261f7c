package org.kellylab;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;

/** The methods of {@link Optimizer} that limit a portfolio as a whole. */
abstract class LimitSetters {
    abstract Optimizer with(Option<?> option, Object value);

    /**
     * {@return a copy that holds few assets; floors then apply only to those held}
     *
     * @param count the most assets, cash aside
     */
    public Optimizer maxHoldings(int count) {
        return with(PolicyOptions.MAX_HOLDINGS, count);
    }

    /**
     * {@return a copy that holds at least so many assets, which needs a floor above 0}
     *
     * @param count the fewest assets, cash aside
     */
    public Optimizer minHoldings(int count) {
        return with(PolicyOptions.MIN_HOLDINGS, count);
    }

    /**
     * {@return a copy with a floor on the mean return}
     *
     * @param rate the floor, for one period of the data
     */
    public Optimizer minReturn(double rate) {
        return with(PolicyOptions.MIN_RETURN, rate);
    }

    /**
     * {@return the same with a figure as the command takes it}
     *
     * @param rate such as {@code "4%/year"}
     */
    public Optimizer minReturn(String rate) {
        return with(PolicyOptions.MIN_RETURN, rate);
    }

    /**
     * {@return a copy with a limit on the standard deviation of the return}
     *
     * @param rate the limit, for one period of the data
     */
    public Optimizer maxVolatility(double rate) {
        return with(PolicyOptions.MAX_VOLATILITY, rate);
    }

    /**
     * {@return the same with a figure as the command takes it}
     *
     * @param rate such as {@code "4%/year"}
     */
    public Optimizer maxVolatility(String rate) {
        return with(PolicyOptions.MAX_VOLATILITY, rate);
    }

    /**
     * {@return a copy with a limit on the sum of the risky weights' sizes, which is also their default cap}
     *
     * @param most above 0
     */
    public Optimizer leverage(double most) {
        return with(PolicyOptions.LEVERAGE, most);
    }

    /**
     * {@return a copy with a limit on the chance that wealth ever falls by a share from its start}
     *
     * @param loss that share
     * @param chance the limit
     */
    public Optimizer drawdownRisk(double loss, double chance) {
        return with(PolicyOptions.DRAWDOWN_RISK, new DrawdownLimit.Tolerance(loss, chance));
    }

    /**
     * {@return a copy in which {@link Optimizer#bounds(String, double, double)} also takes the name of a group}
     *
     * @param file two columns, asset and group
     */
    public Optimizer groups(Path file) {
        return with(PolicyOptions.GROUPS, file.toString());
    }

    /**
     * {@return the same from memory}
     *
     * @param byAsset the groups that each asset is in
     */
    public Optimizer groups(Map<String, ? extends Collection<String>> byAsset) {
        return with(PolicyOptions.GROUPS, Values.table(byAsset));
    }

    /**
     * {@return a copy with a limit on the amount bought and sold}
     *
     * @param most a share of wealth
     */
    public Optimizer maxTurnover(double most) {
        return with(PolicyOptions.MAX_TURNOVER, most);
    }
}
