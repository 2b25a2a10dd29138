package dev.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A report, as far as it can be read without a browser. */
record Html(String text) {
    static Html in(Path folder) throws IOException {
        return new Html(Files.readString(folder.resolve("report.html")));
    }

    /** The data of the charts of one kind. */
    List<JsonNode> charts(String kind) {
        return Pattern.compile("data-kind=\"" + kind + "\"><script type=\"application/json\">(.*?)</script>")
                .matcher(text)
                .results()
                .map(found -> new Reply(0, found.group(1), "").json())
                .toList();
    }

    JsonNode chart(String kind) {
        assertThat(charts(kind)).as(kind).hasSize(1);
        return charts(kind).get(0);
    }
}
