package org.chainloom.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.chainloom.model.Loads;
import org.chainloom.model.Mapping;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.model.Rejection.Code;
import org.chainloom.model.Request;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;

/**
 * Reads a plan file from any tool, and trusts nothing in it: the plan goes through the {@link Verifier}, and the
 * figures that the file states are computed again. Fields that other tools add are passed over.
 */
public final class PlanReader {
    /** Whether a plan may load a resource beyond its capacity, as the paper's method does. */
    public enum Overload {
        REFUSED,
        ALLOWED
    }

    private static final double NEGLIGIBLE = 1e-9;

    private final Problem problem;
    private final Substrate substrate;
    private final Ids requestIds = new Ids("request");
    private final Ids nodeIds = new Ids("substrate node");
    private final Ids linkIds = new Ids("link");
    private final int[] timesListed;
    private final List<String> violations = new ArrayList<>();

    private PlanReader(Problem problem) {
        this.problem = problem;
        this.substrate = problem.substrate();
        this.timesListed = new int[problem.requests().size()];
        problem.requests().forEach(request -> requestIds.add(request.id()));
        substrate.nodes().forEach(node -> nodeIds.add(node.id()));
        substrate.links().forEach(link -> linkIds.add(link.id()));
    }

    /**
     * Reads a plan for a problem. The plan's objective overrides the problem's.
     *
     * @throws InputException if this is no plan file
     * @throws PlanMismatchException if the plan is not valid
     */
    public static Plan read(Field root, Problem problem, Overload overload) throws PlanMismatchException {
        Fields file = root.someFields(
                "objective", "algorithm", "status", "value", "bound", "embeddings", "rejected", "maxLoad");
        PlanReader reader =
                new PlanReader(problem.withObjective(file.required("objective").keyword(Objective.class)));
        Plan plan = reader.plan(file);
        reader.violations.addAll(Verifier.violationsBesidesOverload(plan));
        reader.throwViolations();
        if (overload == Overload.REFUSED) {
            reader.violations.addAll(Verifier.violations(plan));
        }
        if (plan.status() == Plan.Status.OK) {
            reader.compareFigures(file, plan);
        }
        reader.throwViolations();
        return plan;
    }

    private void throwViolations() throws PlanMismatchException {
        if (!violations.isEmpty()) {
            throw new PlanMismatchException(violations);
        }
    }

    private Plan plan(Fields file) throws PlanMismatchException {
        Plan.Status status = file.required("status").keyword(Plan.Status.class);
        String algorithm = file.required("algorithm").text();
        List<Mapping> mappings = new ArrayList<>();
        for (Field embedding : file.required("embeddings").items()) {
            mapping(embedding.someFields("request", "nodes", "paths")).ifPresent(mappings::add);
        }
        Map<String, Rejection> reasons = new HashMap<>();
        for (Field item : file.required("rejected").items()) {
            Fields rejection = item.someFields("request", "code", "reason");
            Rejection reason = new Rejection(
                    rejection.optional("code").map(PlanReader::code).orElse(Code.UNSPECIFIED),
                    rejection.optional("reason").map(Field::verbatim).orElse(""));
            listed(rejection.required("request")).ifPresent(request -> reasons.put(request.id(), reason));
        }
        for (int request = 0; request < timesListed.length; request++) {
            if (timesListed[request] != 1) {
                violations.add(problem.requests().get(request).id()
                        + (timesListed[request] == 0 ? " is neither embedded nor rejected" : " is listed repeatedly"));
            }
        }
        throwViolations();
        Plan.Builder plan = Plan.builder(problem, algorithm, mappings, request -> reasons.get(request.id()));
        file.optional("bound").ifPresent(bound -> plan.bound(bound.signedNumber()));
        return plan.status(status).build();
    }

    /** Other tools may have codes of their own. */
    private static Code code(Field stated) {
        try {
            return stated.keyword(Code.class);
        } catch (InputException e) {
            return Code.UNSPECIFIED;
        }
    }

    private Optional<Request> listed(Field id) {
        if (find(requestIds, id, "request").isEmpty()) {
            return Optional.empty();
        }
        timesListed[requestIds.position(id)]++;
        return Optional.of(problem.requests().get(requestIds.position(id)));
    }

    private Optional<Mapping> mapping(Fields embedding) {
        Optional<Request> listed = listed(embedding.required("request"));
        if (listed.isEmpty()) {
            return Optional.empty();
        }
        Request request = listed.get();
        int before = violations.size();
        int[] hosts = hosts(request, embedding.required("nodes"));
        List<Field> paths = embedding.items("paths");
        if (paths.size() != request.edges().size()) {
            violations.add(request.id() + " has " + paths.size() + " paths for "
                    + request.edges().size() + " edges");
        }
        int[][] arcs = new int[paths.size()][];
        for (int edge = 0; edge < arcs.length && violations.size() == before; edge++) {
            arcs[edge] = arcs(paths.get(edge), hosts[request.edges().get(edge).from()]);
        }
        return violations.size() == before ? Optional.of(new Mapping(request, hosts, arcs)) : Optional.empty();
    }

    private int[] hosts(Request request, Field nodes) {
        Ids own = new Ids("node of this request");
        request.nodes().forEach(node -> own.add(node.id()));
        int[] hosts = new int[request.nodes().size()];
        int[] timesPlaced = new int[hosts.length];
        for (Field host : nodes.entries().values()) {
            Field node = host.key();
            if (find(own, node, "node of " + request.id()).isPresent()) {
                timesPlaced[own.position(node)]++;
                find(nodeIds, host, "substrate node").ifPresent(id -> hosts[own.position(node)] = substrate.index(id));
            }
        }
        for (int node = 0; node < hosts.length; node++) {
            if (timesPlaced[node] != 1) {
                violations.add(request.id() + ": node "
                        + request.nodes().get(node).id() + " has " + timesPlaced[node] + " hosts, not one");
            }
        }
        return hosts;
    }

    private int[] arcs(Field path, int start) {
        List<Field> links = path.items();
        int[] arcs = new int[links.size()];
        int here = start;
        for (int hop = 0; hop < arcs.length; hop++) {
            Optional<String> link = find(linkIds, links.get(hop), "link");
            if (link.isEmpty()) {
                break;
            }
            OptionalInt arc = substrate.arc(link.get(), here);
            if (arc.isEmpty()) {
                report(links.get(hop), "does not leave " + substrate.node(here).id());
                break;
            }
            arcs[hop] = arc.getAsInt();
            here = substrate.head(arcs[hop]);
        }
        return arcs;
    }

    private Optional<String> find(Ids ids, Field reference, String kind) {
        Optional<String> id = ids.find(reference);
        if (id.isEmpty()) {
            report(reference, "names no " + kind);
        }
        return id;
    }

    private void compareFigures(Fields file, Plan plan) {
        Loads loads = plan.loads();
        Fields maxLoad = file.required("maxLoad").someFields("functions", "links");
        compare(file.required("value"), plan.value());
        compare(maxLoad.required("functions"), loads.maxFunctionShare());
        compare(maxLoad.required("links"), loads.maxLinkShare());
    }

    private void compare(Field stated, double computed) {
        double error = Math.abs(stated.signedNumber() - computed);
        if (Double.isInfinite(error) || error > Math.max(NEGLIGIBLE, Verifier.TOLERANCE * computed)) {
            report(stated, "is stated, but the embeddings give " + computed);
        }
    }

    private void report(Field field, String violation) {
        violations.add(field.invalid(violation, "").getMessage());
    }
}
