package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.kellylab.internal.cli.Main;

/** What one call of the command gave. */
public record Kelly(int status, String out, String err) {
    /** Runs in this process. */
    public static Kelly run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Kelly(status, out.toString(), err.toString());
    }

    public Kelly succeeded() {
        assertThat(status).as(err + out).isZero();
        return this;
    }

    public void refused(String... phrases) {
        assertThat(err).contains(phrases).doesNotContain("\tat ");
        assertThat(status).as(err).isEqualTo(2);
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(succeeded().out);
    }
}
