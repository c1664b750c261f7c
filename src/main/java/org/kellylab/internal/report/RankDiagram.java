package org.kellylab.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.Function;
import org.kellylab.internal.numeric.Vectors;

/** Mean ranks, each with a bar as long as the critical difference: solvers differ where their bars do not overlap. */
record RankDiagram(List<String> solvers, double[] ranks, int total, double criticalDifference) implements Panel {
    private static final int ROW = 17;
    private static final int TOP = 12;
    private static final int LEFT = 300;

    @Override
    public int width() {
        return 2 * WIDTH;
    }

    @Override
    public int height() {
        return TOP + ROW * solvers.size() + 44;
    }

    @Override
    public List<Series> series() {
        return List.of();
    }

    @Override
    public void paint(Graphics2D graphics, String letter, Function<String, Pen> pens) {
        int bottom = TOP + ROW * solvers.size();
        graphics.setFont(Figure.PLAIN);
        graphics.setStroke(new BasicStroke(0.6f));
        for (int rank = 1; rank <= total; rank += 1 + total / 16) {
            graphics.setColor(new Color(0xDDDDDD));
            graphics.draw(new Line2D.Double(x(rank), TOP, x(rank), bottom));
            write(graphics, Integer.toString(rank), x(rank), bottom + 14, 0.5);
        }
        write(graphics, "mean rank (1 is best)", x((1 + total) / 2.0), bottom + 33, 0.5);
        graphics.setStroke(new BasicStroke(1.7f));
        for (int i = 0; i < solvers.size(); i++) {
            double y = TOP + ROW * (i + 0.5);
            write(graphics, Figure.printable(solvers.get(i), 44), LEFT - 14, y + 4, 1);
            graphics.setColor(Pen.of(0).colour());
            graphics.draw(new Line2D.Double(
                    x(ranks[i] - criticalDifference / 2), y, x(ranks[i] + criticalDifference / 2), y));
            graphics.fill(new Ellipse2D.Double(x(ranks[i]) - 3.5, y - 3.5, 7, 7));
        }
    }

    private double x(double rank) {
        return LEFT + (width() - LEFT - 20) * (Vectors.clamp(rank, 1, total) - 1) / (total - 1);
    }

    private static void write(Graphics2D graphics, String text, double x, double y, double alignment) {
        graphics.setColor(Color.BLACK);
        Figure.write(graphics, text, x - alignment * Figure.widthOf(text), y);
    }
}
