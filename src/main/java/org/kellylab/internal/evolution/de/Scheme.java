package org.kellylab.internal.evolution.de;

import static org.kellylab.internal.evolution.de.Scheme.Role.A;
import static org.kellylab.internal.evolution.de.Scheme.Role.B;
import static org.kellylab.internal.evolution.de.Scheme.Role.BEST;
import static org.kellylab.internal.evolution.de.Scheme.Role.C;
import static org.kellylab.internal.evolution.de.Scheme.Role.D;
import static org.kellylab.internal.evolution.de.Scheme.Role.E;
import static org.kellylab.internal.evolution.de.Scheme.Role.TARGET;

import java.util.Arrays;
import java.util.stream.Stream;

/** The published mutations, each a base vector plus scaled differences. In the formulas x is the target. */
public enum Scheme {
    RAND_1("rand/1", "a + F(b - c)", A, B.minus(C)),
    RAND_2("rand/2", "a + F(b - c) + F(d - e)", A, B.minus(C), D.minus(E)),
    BEST_1("best/1", "best + F(a - b)", BEST, A.minus(B)),
    BEST_2("best/2", "best + F(a - b) + F(c - d)", BEST, A.minus(B), C.minus(D)),
    CURRENT_TO_BEST_1("current-to-best/1", "x + F(best - x) + F(a - b)", TARGET, BEST.minus(TARGET), A.minus(B)),
    /** As SaDE defines it: the base is the target. */
    RAND_TO_BEST_2(
            "rand-to-best/2",
            "x + F(best - x) + F(a - b) + F(c - d)",
            TARGET,
            BEST.minus(TARGET),
            A.minus(B),
            C.minus(D)),
    CURRENT_TO_RAND_1(
            "current-to-rand/1", "x + U(a - x) + F(b - c), with no crossover", TARGET, A.minus(TARGET), B.minus(C)),
    CURRENT_TO_PBEST_1(
            "current-to-pbest/1",
            "x + F(pbest - x) + F(a - b), with b perhaps archived",
            TARGET,
            BEST.minus(TARGET),
            A.minus(B));

    /**
     * The target; the best member, or one of the best; and random donors that differ from the target and each other.
     */
    enum Role {
        TARGET,
        BEST,
        A,
        B,
        C,
        D,
        E;

        Difference minus(Role other) {
            return new Difference(this, other);
        }
    }

    record Difference(Role plus, Role minus) {}

    public final String label;
    public final String formula;

    /** The base, and then each difference's two members. */
    private final Role[] members;

    Scheme(String label, String formula, Role base, Difference... differences) {
        this.label = label;
        this.formula = formula;
        members = Stream.concat(
                        Stream.of(base), Arrays.stream(differences).flatMap(one -> Stream.of(one.plus(), one.minus())))
                .toArray(Role[]::new);
    }

    int places() {
        return members.length;
    }

    /** The role's ordinal. A place past the formula's end holds the target, so that its difference is 0. */
    int roleAt(int place) {
        return (place < members.length ? members[place] : TARGET).ordinal();
    }

    public int donors() {
        return members[members.length - 1].ordinal() - BEST.ordinal();
    }
}
