package example;

import java.nio.file.Path;
import org.kellylab.Backtest;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Performance;
import org.kellylab.Portfolio;
import org.kellylab.model.Model;

/** Optimises the history in a file, and tests the choice out of sample. */
public final class Example {
    private Example() {}

    public static void main(String[] arguments) {
        MarketData data = MarketData.read(Path.of(arguments[0]));
        Optimizer optimizer = Optimizer.of(Model.DECOUPLED, 0.5).bounds(0, 0.4).shrink();
        Portfolio best = optimizer.solve(data);
        Performance tested = Backtest.rolling(156, 4).cost(0.001).run(optimizer, data);
        System.out.println(best);
        System.out.println("growth in sample " + best.growth() + ", out of sample " + tested.growth());
    }
}
