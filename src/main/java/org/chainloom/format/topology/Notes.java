package org.chainloom.format.topology;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** What a reader has had to assume or leave out, counted by kind. */
final class Notes {
    private final Multiset<String> counts = LinkedHashMultiset.create();

    /** Counts one more of something, such as "links without a capacity". */
    void count(String what) {
        counts.add(what);
    }

    void count(String what, int times) {
        counts.add(what, times);
    }

    /** Such as "self-loops, which are left out: 2". */
    List<String> sentences() {
        return counts.entrySet().stream()
                .map(entry -> entry.getElement() + ": " + entry.getCount())
                .collect(Collectors.toUnmodifiableList());
    }

    static String amount(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
