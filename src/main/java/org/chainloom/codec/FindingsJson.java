package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.chainloom.api.Finding;
import org.chainloom.text.Words;

/** Writes what a check of the set-up has found. */
public final class FindingsJson {
    private FindingsJson() {}

    public static ObjectNode write(List<Finding> findings) {
        return Trees.object()
                .put("ok", findings.stream().noneMatch(finding -> finding.severity() == Finding.Severity.PROBLEM))
                .set("findings", Trees.list(findings, FindingsJson::write));
    }

    private static ObjectNode write(Finding finding) {
        return Trees.object()
                .put("code", finding.code())
                .put("severity", Words.keyword(finding.severity()))
                .put("message", finding.message())
                .put("remedy", finding.remedy());
    }
}
