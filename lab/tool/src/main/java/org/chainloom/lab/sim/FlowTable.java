package org.chainloom.lab.sim;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.OFOxmList;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.U64;

/** A switch's rules, in every table, with their counters. */
final class FlowTable {
    /** By table, then by falling priority. */
    private final NavigableMap<Long, Map<Match, Rule>> ranks = new TreeMap<>();

    private static long rank(int table, int priority) {
        return ((long) table << 16) + 0xffff - priority;
    }

    private Map<Match, Rule> sameRank(OFFlowMod mod) {
        return ranks.computeIfAbsent(
                rank(mod.getTableId().getValue(), mod.getPriority()), rank -> new LinkedHashMap<>());
    }

    /** Tells whether every field comes with those that OpenFlow requires before it, such as a port's protocol. */
    static boolean hasPrerequisites(Match match) {
        return Streams.stream(fields(match))
                .allMatch(field -> field.getMatchField().arePrerequisitesOK(match));
    }

    private static OFOxmList fields(Match match) {
        return ((OFMatchV3) match).getOxmList();
    }

    /** Adds a rule. One with the same match and priority is replaced, and hands its counters on. */
    void add(OFFlowMod mod) {
        sameRank(mod).computeIfAbsent(mod.getMatch(), match -> new Rule()).mod = mod;
    }

    boolean holds(OFFlowMod mod) {
        return sameRank(mod).containsKey(mod.getMatch());
    }

    int size() {
        return ranks.values().stream().mapToInt(Map::size).sum();
    }

    /** Gives new instructions to every rule of the table, at any priority, whose match includes this one's fields. */
    void modify(OFFlowMod mod) {
        rules().filter(rule -> rule.mod.getTableId().equals(mod.getTableId()))
                .filter(rule -> Streams.stream(fields(mod.getMatch()))
                        .allMatch(field -> Iterables.contains(fields(rule.mod.getMatch()), field)))
                .forEach(rule -> rule.mod = rule.mod
                        .createBuilder()
                        .setInstructions(mod.getInstructions())
                        .build());
    }

    Optional<Rule> remove(OFFlowMod mod) {
        return Optional.ofNullable(sameRank(mod).remove(mod.getMatch()));
    }

    void removeIf(Predicate<Rule> condition) {
        ranks.values().forEach(rules -> rules.values().removeIf(condition));
    }

    /** Returns the rule that takes a frame, and counts the frame there. */
    Optional<Rule> hit(int table, Frame frame) {
        for (Map<Match, Rule> rules :
                ranks.subMap(rank(table, 0xffff), true, rank(table, 0), true).values()) {
            for (Rule rule : rules.values()) {
                if (Iterables.all(fields(rule.mod.getMatch()), frame::matches)) {
                    rule.packets++;
                    rule.bytes += frame.bytes().length;
                    return Optional.of(rule);
                }
            }
        }
        return Optional.empty();
    }

    Stream<Rule> rules() {
        return ranks.values().stream().flatMap(rules -> rules.values().stream());
    }

    List<Map<String, Object>> dump() {
        return rules().map(Rule::dump).collect(Collectors.toList());
    }

    /** One entry of the table. */
    static final class Rule {
        private final long since = System.nanoTime();
        private OFFlowMod mod;
        private long packets;
        private long bytes;

        List<OFInstruction> instructions() {
            return mod.getInstructions();
        }

        private long seconds() {
            return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since);
        }

        OFFlowStatsEntry statistics() {
            return Connection.OF
                    .buildFlowStatsEntry()
                    .setTableId(mod.getTableId())
                    .setPriority(mod.getPriority())
                    .setCookie(mod.getCookie())
                    .setMatch(mod.getMatch())
                    .setInstructions(mod.getInstructions())
                    .setDurationSec(seconds())
                    .setPacketCount(U64.of(packets))
                    .setByteCount(U64.of(bytes))
                    .build();
        }

        OFFlowRemoved removal() {
            return Connection.OF
                    .buildFlowRemoved()
                    .setReason(OFFlowRemovedReason.DELETE)
                    .setTableId(mod.getTableId())
                    .setPriority(mod.getPriority())
                    .setCookie(mod.getCookie())
                    .setMatch(mod.getMatch())
                    .setDurationSec(seconds())
                    .setPacketCount(U64.of(packets))
                    .setByteCount(U64.of(bytes))
                    .build();
        }

        private Map<String, Object> dump() {
            String match = Streams.stream(fields(mod.getMatch()))
                    .map(field -> field.getMatchField().getName() + "=" + field.getValue()
                            + (field.isMasked() ? "/" + field.getMask() : ""))
                    .collect(Collectors.joining(","));
            return ImmutableMap.of(
                    "id",
                    Long.toString(mod.getCookie().getValue()),
                    "priority",
                    mod.getPriority(),
                    "rule",
                    match + " actions=" + mod.getInstructions(),
                    "packets",
                    packets,
                    "seconds",
                    seconds());
        }
    }
}
