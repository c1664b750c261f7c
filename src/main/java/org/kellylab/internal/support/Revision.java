package org.kellylab.internal.support;

/**
 * Counts the changes to some code that jobs depend on. As a part of a job's key revision 1 adds nothing, so raising
 * the number runs again just the jobs that name it.
 */
public record Revision(String subject, int number) {
    public boolean isFirst() {
        return number == 1;
    }

    @Override
    public String toString() {
        return "revision " + number + " of " + subject;
    }
}
