package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;

/**
 * Replays released/1.0.0.txt, which must never be changed: requests and commands, each followed by the status and the
 * answer that release 1.0.0 gave in this lab. Fields, items and lines may be added to an answer, and nothing else.
 */
@InLab(InLab.Kind.SIM)
class ReleasedAnswersTest {
    /** Sentences, and what differs from run to run. These must be there, with the same type. */
    private static final Set<String> FREE =
            Set.of("message", "remedy", "reason", "refusedChange", "rule", "tag", "plan", "lastPlan");

    @Test
    void everyAnswerStillHoldsAllThatTheReleaseGave(TestLab lab) throws IOException {
        String transcript = Resources.toString(Resources.getResource("released/1.0.0.txt"), StandardCharsets.UTF_8);
        List<String> exchanges = Splitter.onPattern("\n(?=(rest|onos)> )").splitToList(transcript);

        assertThat(exchanges).hasSizeGreaterThan(30);
        for (String exchange : exchanges) {
            List<String> parts = Splitter.on('\n').limit(3).splitToList(exchange + "\n");
            String asked = parts.get(0).substring("rest> ".length());
            int status = Integer.parseInt(parts.get(1));
            if (exchange.startsWith("onos>")) {
                checkCommand(lab, asked, status, parts.get(2));
            } else if (asked.startsWith("GET")) {
                eventually(() -> checkRequest(lab.rest(), asked, status, parts.get(2)));
            } else {
                checkRequest(lab.rest(), asked, status, parts.get(2));
            }
        }
    }

    private static void checkRequest(Http rest, String request, int status, String released) {
        List<String> words = Splitter.on(' ').limit(3).splitToList(request + " ");
        JsonNode answer = rest.send(words.get(0), words.get(1), words.get(2)).expect(status);
        if (!released.isBlank()) {
            assertThat(losses("", Json.json(released), answer, false))
                    .as(request)
                    .isEmpty();
        }
    }

    private static void checkCommand(TestLab lab, String command, int status, String released) {
        Output output = lab.cli(command);
        assertThat(output.status()).as("%s: %s", command, output).isEqualTo(status);
        if (command.contains("--json")) {
            assertThat(losses("", Json.json(released), Json.json(output.out()), false))
                    .as(command)
                    .isEmpty();
        } else {
            assertThat(lines(output.text())).as(command).containsSubsequence(lines(released));
        }
    }

    /** Without the widths of columns, and without what {@link #FREE} stands for. */
    private static List<String> lines(String text) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip()
                        .replaceAll(" +", " ")
                        .replaceFirst("^(of:\\S+ \\d+) (?:\\d+|-) (\\S+) 0x.*", "$1 TAG $2 RULE")
                        .replaceFirst("^(Reason|Plan:|Last plan:|\\S+ fail \\S+ -) .+", "$1"))
                .collect(Collectors.toList());
    }

    private static List<String> losses(String path, JsonNode released, JsonNode today, boolean free) {
        List<String> losses = new ArrayList<>();
        if (released.getNodeType() != today.getNodeType()) {
            // A plan has a bound only if there was time to find one.
            if (!(free && path.endsWith("/bound"))) {
                losses.add(path + " was " + released + " and is " + today.getNodeType());
            }
        } else if (released.isObject()) {
            released.fieldNames()
                    .forEachRemaining(key -> losses.addAll(
                            losses(path + "/" + key, released.get(key), today.path(key), free || FREE.contains(key))));
        } else if (released.isArray()) {
            int kept = 0;
            for (JsonNode item : today) {
                if (kept < released.size()
                        && losses(path, released.get(kept), item, free).isEmpty()) {
                    kept++;
                }
            }
            if (kept < released.size()) {
                losses.add(path + " lacks its item " + kept + ": "
                        + losses("", released.get(kept), today.path(kept), free));
            }
        } else if (!free && !released.equals(today)) {
            losses.add(path + " was " + released + " and is " + today);
        }
        return losses;
    }
}
