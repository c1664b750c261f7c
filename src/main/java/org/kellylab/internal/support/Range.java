package org.kellylab.internal.support;

/** The numbers that a user may give for something. */
public record Range(double least, double most, boolean whole) {
    public static final Range SHARE = real(0, 1);

    public static Range real(double least, double most) {
        return new Range(least, most, false);
    }

    public static Range whole(double least, double most) {
        return new Range(least, most, true);
    }

    /** A range that excludes its lower end. */
    public static Range above(double least, double most) {
        return real(Math.nextUp(least), most);
    }

    public double checked(String name, double value) {
        if (!(value >= least && value <= most) || (whole && value != Math.rint(value))) {
            throw new BadInputException(name + " is " + Numbers.exact(value) + "; expected " + this);
        }
        return value + 0.0;
    }

    @Override
    public String toString() {
        String below = Numbers.exact(Math.nextDown(least) + 0.0);
        boolean open = !whole
                && (least == Double.MIN_VALUE
                        || below.length() + 8 < Numbers.exact(least).length());
        String kind = whole ? "a whole number " : "a number ";
        if (most == Integer.MAX_VALUE || most >= Long.MAX_VALUE) {
            return least <= Long.MIN_VALUE
                    ? kind.strip()
                    : kind + (open ? "above " + below : "of at least " + Numbers.exact(least));
        }
        return kind
                + (open ? "above " + below + " and at most " : "from " + Numbers.exact(least) + " to ")
                + Numbers.exact(most);
    }
}
