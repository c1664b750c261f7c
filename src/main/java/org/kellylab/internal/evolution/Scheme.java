package org.kellylab.internal.evolution;

/**
 * The published mutations, each a base plus scaled differences. x is the target; a to e are random members that differ
 * from it and from each other; g is a good member.
 */
enum Scheme {
    RAND_1("rand/1", "a + F(b - c)", "abc"),
    RAND_2("rand/2", "a + F(b - c) + F(d - e)", "abcde"),
    BEST_1("best/1", "best + F(a - b)", "gab"),
    BEST_2("best/2", "best + F(a - b) + F(c - d)", "gabcd"),
    CURRENT_TO_BEST_1("current-to-best/1", "x + F(best - x) + F(a - b)", "xgxab"),
    /** As SaDE defines it: the base is the target. */
    RAND_TO_BEST_2("rand-to-best/2", "x + F(best - x) + F(a - b) + F(c - d)", "xgxabcd"),
    CURRENT_TO_RAND_1("current-to-rand/1", "x + U(a - x) + F(b - c), with no crossover", "xaxbc"),
    CURRENT_TO_PBEST_1("current-to-pbest/1", "x + F(pbest - x) + F(a - b), with b perhaps archived", "xgxab");

    /** The target, the good member, and the random ones. */
    static final String ROLES = "xgabcde";

    final String label;
    final String formula;

    /** The role of the base, and then those of each difference's two members. */
    private final String members;

    Scheme(String label, String formula, String members) {
        this.label = label;
        this.formula = formula;
        this.members = members;
    }

    int places() {
        return members.length();
    }

    /** A place past the formula's end holds the target, so that its difference is 0. */
    int roleAt(int place) {
        return place < members.length() ? ROLES.indexOf(members.charAt(place)) : 0;
    }

    int donors() {
        return ROLES.indexOf(members.charAt(members.length() - 1)) - 1;
    }
}
