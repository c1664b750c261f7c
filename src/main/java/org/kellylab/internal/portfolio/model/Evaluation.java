package org.kellylab.internal.portfolio.model;

import java.util.List;
import java.util.Locale;
import org.kellylab.internal.option.Option;

/** How the decoupled model's batches are evaluated. */
public enum Evaluation {
    TABLE,
    DIRECT;

    public static final Option<Evaluation> OPTION = Option.choice(
                    "evaluation",
                    List.of(values()),
                    "Whether evolution reads the decoupled terms from a table, or integrates them.")
            .byDefault(TABLE);

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
