package org.chainloom.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.chainloom.format.PlanReader.Overload;
import org.chainloom.model.Plan;
import org.chainloom.model.Rejection;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanFilesTest {
    private static final String PROBLEM = "{'substrate': {"
            + "'nodes': [{'id': 'a'}, {'id': 'b', 'functions': {'fw': {'capacity': 100}}}, {'id': 'c'}],"
            + "'links': [{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 40},"
            + " {'id': 'bc', 'from': 'b', 'to': 'c', 'capacity': 40, 'directed': true}]},"
            + "'requests': [{'id': 'web', 'profit': 10, 'edges': [{'from': 'in', 'to': 'f', 'bandwidth': 20}],"
            + " 'nodes': [{'id': 'in', 'at': 'a'}, {'id': 'f', 'type': 'fw', 'demand': 20}]},"
            + " {'id': 'mail', 'nodes': [{'id': 'f', 'type': 'spam', 'demand': 1}]}]}";

    private static final String PLAN = "{'objective': 'profit', 'algorithm': 'theirs', 'status': 'ok',"
            + " 'value': 10, 'bound': 11, 'theirOwnField': [1],"
            + " 'embeddings': [{'request': 'web', 'nodes': {'in': 'a', 'f': 'b'}, 'paths': [['ab']]}],"
            + " 'rejected': [{'request': 'mail', 'reason': 'no spam filter'}],"
            + " 'maxLoad': {'functions': 0.2, 'links': 0.5}}";

    private static Plan read(String problem, String plan, Overload overload) throws PlanMismatchException {
        return PlanReader.read(Json.read(plan.replace('\'', '"')), ProblemFilesTest.read(problem), overload);
    }

    @Test
    void aPlanFromAnotherToolSurvivesReadingAndWriting() throws PlanMismatchException, IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        PlanWriter.write(read(PROBLEM, PLAN, Overload.REFUSED), written);
        Plan plan = PlanReader.read(Json.read(written.toByteArray()), ProblemFilesTest.read(PROBLEM), Overload.REFUSED);
        assertThat(plan.algorithm()).isEqualTo("theirs");
        assertThat(plan.value()).isEqualTo(10);
        assertThat(plan.bound()).hasValue(11);
        assertThat(plan.mappings().get(0).path(0)).containsExactly(0);
        assertThat(plan.rejections())
                .containsEntry("mail", new Rejection(Rejection.Code.UNSPECIFIED, "no spam filter"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'unknown-function' | unknown-function",
                "'theirs' | unspecified",
                "17 | unspecified",
                "{'major': 1} | unspecified"
            })
    void aKnownCodeIsKeptAndAnotherToolsIsPassedOver(String stated, String kept)
            throws PlanMismatchException, IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        PlanWriter.write(
                read(PROBLEM, PLAN.replace("'reason'", "'code': " + stated + ", 'reason'"), Overload.REFUSED), written);
        assertThat(written.toString(StandardCharsets.UTF_8))
                .contains("\"code\": \"" + kept + "\", \"reason\": \"no spam filter\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'value': 10 | 'value': 10.001 | 10.001 is stated, but the embeddings give 10.0",
                "'links': 0.5 | 'links': 0.4 | 0.4 is stated, but the embeddings give 0.5",
                "'functions': 0.2 | 'functions': 0 | 0 is stated, but the embeddings give 0.2",
                "'bound': 11 | 'bound': 9 | on the wrong side",
                "'status': 'ok' | 'status': 'infeasible' | but there is a plan",
                "'profit' | 'cost' | the cost objective embeds every request",
                "'request': 'mail' | 'request': 'post' | \"post\" names no request",
                "'request': 'mail' | 'request': 'web' | web is listed repeatedly",
                "{'request': 'mail', 'reason': 'no spam filter'} | `` | mail is neither embedded nor rejected",
                "'no spam filter' | ' ' | rejected without a reason",
                "'f': 'b' | 'f': 'z' | \"z\" names no substrate node",
                "'f': 'b' | 'f': 'c' | node f may not be on c",
                "'f': 'b' | 'g': 'b' | \"g\" names no node of web",
                ", 'f': 'b' | `` | node f has 0 hosts",
                "[['ab']] | [] | has 0 paths for 1 edges",
                "[['ab']] | [[]] | ends at a, not at b",
                "[['ab']] | [['xy']] | \"xy\" names no link",
                "[['ab']] | [['bc']] | \"bc\" does not leave a",
                "[['ab']] | [['ab', 'bc', 'bc']] | \"bc\" does not leave c",
                "[['ab']] | [['ab', 'ab', 'ab']] | visits a twice"
            })
    void everyKindOfWrongPlanIsCaught(String right, String wrong, String violation) {
        assertThatThrownBy(() -> read(PROBLEM, PLAN.replace(right, wrong), Overload.ALLOWED))
                .isInstanceOf(PlanMismatchException.class)
                .hasMessageContaining(violation);
    }

    @Test
    void anOverloadIsInvalidUnlessAllowed() throws PlanMismatchException {
        String narrow = PROBLEM.replace("'capacity': 40", "'capacity': 10");
        String plan = PLAN.replace("'links': 0.5", "'links': 2");
        assertThatThrownBy(() -> read(narrow, plan, Overload.REFUSED)).hasMessageContaining("link ab from a to b");
        assertThat(read(narrow, plan, Overload.ALLOWED).loads().maxLinkShare()).isEqualTo(2);
    }

    @Test
    void aFileThatIsNoPlanIsBadInput() {
        assertThatThrownBy(() -> read(PROBLEM, PROBLEM, Overload.REFUSED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this field is missing");
    }
}
