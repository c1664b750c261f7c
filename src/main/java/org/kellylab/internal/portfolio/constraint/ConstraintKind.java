package org.kellylab.internal.portfolio.constraint;

import java.util.List;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;

/** Turns some options into constraints. Each is an entry of {@link Mandate#RULES}. */
public interface ConstraintKind {
    List<Option<?>> options();

    /** None where the options are not given. */
    List<Constraint> constraints(Section options, Position position);
}
