package org.kellylab.internal.evolution;

/** The published mutations. x is the target, and a to e are random members that differ from it and each other. */
enum Scheme {
    RAND_1("rand/1", "a + F(b - c)", 3, 1),
    RAND_2("rand/2", "a + F(b - c) + F(d - e)", 5, 2),
    BEST_1("best/1", "best + F(a - b)", 2, 1),
    BEST_2("best/2", "best + F(a - b) + F(c - d)", 4, 2),
    CURRENT_TO_BEST_1("current-to-best/1", "x + F(best - x) + F(a - b)", 2, 2),
    /** As SaDE defines it: the base is the target. */
    RAND_TO_BEST_2("rand-to-best/2", "x + F(best - x) + F(a - b) + F(c - d)", 4, 3),
    CURRENT_TO_RAND_1("current-to-rand/1", "x + U(a - x) + F(b - c), with no crossover", 3, 2),
    CURRENT_TO_PBEST_1("current-to-pbest/1", "x + F(pbest - x) + F(a - z), with z perhaps archived", 1, 2);

    final String label;
    final String formula;
    final int donors;
    final int differences;

    Scheme(String label, String formula, int donors, int differences) {
        this.label = label;
        this.formula = formula;
        this.donors = donors;
        this.differences = differences;
    }
}
