package org.chainloom.codec;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chainloom.Additions;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Match;
import org.chainloom.api.MatchCheck;
import org.chainloom.control.store.Records;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredChainJsonTest {
    /** Release 1.0.0 built and wrote these, some at its every limit. So this also fails if a builder grows stricter. */
    @Test
    void everyChainThatTheReleaseWroteOpensWhole() throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        List<String> lines =
                Resources.readLines(Resources.getResource("stored/1.0.0/chains.jsonl"), StandardCharsets.UTF_8);

        assertThat(lines).hasSizeGreaterThan(80);
        for (String line : lines) {
            String written =
                    ChainJson.write(StoredChainJson.read(Json.read(line))).toString();
            assertThat(Additions.losses(mapper.readTree(line), mapper.readTree(written)))
                    .isEmpty();
        }
    }

    @Test
    void everyChainSurvivesBeingStored() {
        for (int seed = 0; seed < 2000; seed++) {
            Chain chain = new RandomChains(seed).chain();
            String written = ChainJson.write(chain).toString();

            assertThat(StoredChainJson.read(Json.read(written))).as(written).isEqualTo(chain);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'match': null                            | match",
                "'match': {'ipProto': 6, 'dstPort': null} | match.dstPort",
                "'match': {'ipDst': '10.0.0.1'}           | match.ipDst",
                "'match': {'ipProto': 'tpc'}              | match.ipProto",
                "'priority': 1.5                          | priority",
                "'profit': -1                             | profit",
            })
    void whatNoReleaseCanHaveWrittenIsRefusedAtItsField(String damage, String field) {
        assertThat(Samples.refusal(() -> StoredChainJson.read(Samples.json("{" + Samples.WEB + ", " + damage + "}")))
                        .field())
                .contains(field);
    }

    @Test
    void noCheckOfUserInputLiesOnAStoredChainsWay() {
        DescribedPredicate<JavaAccess<?>> judgement = DescribedPredicate.describe(
                "a reader or check of user input",
                access -> belongToAnyOf(MatchCheck.class).test(access.getTargetOwner())
                        || (belongToAnyOf(ChainJson.class, GraphJson.class, MatchJson.class, Addresses.class)
                                        .test(access.getTargetOwner())
                                && access.getName().matches("read.*|end|port|host|mac|prefix")));

        noClasses()
                .should()
                .accessTargetWhere(judgement)
                .check(new ClassFileImporter()
                        .importClasses(
                                Records.class,
                                StoredChainJson.class,
                                Chain.Builder.class,
                                Match.Builder.class,
                                ChainNode.class,
                                ChainEdge.class));
    }
}
