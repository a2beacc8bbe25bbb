package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/**
 * Submissions, changes, removals and failures at random, with every promise checked after each burst of them. The
 * environment variables {@code CHAINLOOM_SOAK_SECONDS} and {@code CHAINLOOM_SOAK_SEED} make a longer or another run.
 */
@InLab(Kind.SIM)
class SoakTest {
    private static final int TAGS = 30;

    private final TestLab lab;
    private final Promises promises;

    SoakTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    private static long setting(String name, long standard) {
        return Optional.ofNullable(System.getenv(name)).map(Long::parseLong).orElse(standard);
    }

    @Test
    void everyPromiseHoldsAfterEverySettling() {
        long seed = setting("CHAINLOOM_SOAK_SEED", 1);
        long end = System.nanoTime()
                + Duration.ofSeconds(setting("CHAINLOOM_SOAK_SECONDS", 30)).toNanos();
        lab.controller().set("drainTime", "50ms");
        lab.controller().set("timeLimit", "200ms");
        lab.controller().set("ruleTimeout", "1s");
        // So few that a leak soon runs out of them.
        lab.controller().set("tagRange", "101-" + (100 + TAGS));
        lab.forward(true);
        Churn churn = new Churn(lab, new Random(seed));
        int rounds = 0;

        do {
            List<String> events = churn.burst();
            rounds++;
            try {
                churn.awaitNoticed();
                eventually(() -> check(promises.await(), churn));
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        "Seed " + seed + ", round " + rounds + ", after " + events + ": " + e.getMessage(), e);
            }
        } while (System.nanoTime() < end);

        System.out.printf("soak   seed %d, %d rounds%n", seed, rounds);
        churn.mend();
        lab.chains().removeAll();
        promises.awaitNothingLeft();
        checkEveryTagIsFree();
    }

    private void check(Map<String, JsonNode> statuses, Churn churn) {
        assertThat(statuses.keySet())
                .as("chains")
                .isEqualTo(churn.acknowledged().keySet());
        statuses.forEach((name, status) -> {
            JsonNode wanted = churn.acknowledged().get(name);
            if (!status.has("refusedChange")) {
                assertThat(status.path("bandwidth")).as("%s", status).isEqualTo(wanted.path("bandwidth"));
            }
            if (!"INSTALLED".equals(status.path("state").asText())) {
                assertThat(status.path("reason").asText())
                        .as("%s", status)
                        .isNotBlank()
                        .doesNotContain(" tag");
                ObjectNode inForce = status.<ObjectNode>deepCopy().retain(ImmutableList.copyOf(wanted.fieldNames()));
                JsonNode preview = lab.rest()
                        .put(Chains.PATH + "/" + name + "?dryRun=true", inForce)
                        .ok();
                assertThat(preview.path("state").asText())
                        .as("a dry run of the waiting %s", status)
                        .isEqualTo("REJECTED");
            }
        });
    }

    /** Two links leave the switch of h1, and two that of h2, so this takes every tag of two whole paths each way. */
    private void checkEveryTagIsFree() {
        lab.rest()
                .post(Chains.PATH, Flows.batch(1, 2 * TAGS, "through: [], bandwidth: 1, symmetric: true"))
                .ok();
        promises.awaitInstalled(2 * TAGS);
    }
}
