package org.chainloom.embed.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.chainloom.model.Guarantee;
import org.chainloom.model.Loads;
import org.chainloom.model.Objective;
import org.chainloom.model.Substrate;
import org.chainloom.model.Verifier;

/** The three criteria that a try must meet, with the defaults of Theorems 25 and 48 for profit, 36 and 49 for cost. */
final class Criteria {
    /** The default number of tries makes it this unlikely that all fail. */
    private static final double RISK = 1e-6;

    private static final int MIN_NODES = 3;
    private static final MathContext DIGITS = new MathContext(4);

    private final boolean profit;
    private final Substrate substrate;
    private final MaximalLoads maximal;
    private final double alpha;
    private final double functionLoad;
    private final double linkLoad;
    private final int tries;
    private final boolean stricter;

    Criteria(Objective objective, Substrate substrate, MaximalLoads maximal, RoundingParameters given) {
        this.profit = objective == Objective.PROFIT;
        this.substrate = substrate;
        this.maximal = maximal;
        double nodes = Math.max(1, substrate.nodeCount());
        long types = substrate.nodes().stream()
                .flatMap(node -> node.functions().keySet().stream())
                .distinct()
                .count();
        double provedAlpha = profit ? 1.0 / 3 : 2;
        double provedBeta = maximal.epsilon()
                * Math.sqrt((profit ? 2 : 1) * Math.log(nodes * Math.max(1, types)) * maximal.deltaV());
        double provedGamma = maximal.epsilon() * Math.sqrt((profit ? 2 : 1.5) * Math.log(nodes) * maximal.deltaE());
        double beta = given.beta().orElse(provedBeta);
        double gamma = given.gamma().orElse(provedGamma);
        alpha = given.alpha().orElse(provedAlpha);
        functionLoad = (profit ? 1 : 2) + beta;
        linkLoad = (profit ? 1 : 2) + gamma;
        tries = given.tries().orElse((int) Math.ceil(Math.log(RISK) / Math.log(1 - promisedSuccess())));
        stricter = (profit ? alpha > provedAlpha : alpha < provedAlpha) || beta < provedBeta || gamma < provedGamma;
    }

    /** Refuses an α that belongs to the other objective. */
    static void check(Objective objective, RoundingParameters given) {
        boolean profit = objective == Objective.PROFIT;
        given.alpha().ifPresent(alpha -> {
            if (profit ? alpha > 1 : alpha < 1) {
                throw new IllegalArgumentException("alpha is " + number(alpha) + "; under the " + objective.keyword()
                        + " objective give " + (profit ? "0 to 1" : "1 or more"));
            }
        });
    }

    /** The least chance that one try meets the default criteria (Lemmas 24 and 35). */
    double promisedSuccess() {
        return profit ? 1.0 / 20 : 1.0 / 3;
    }

    int tries() {
        return tries;
    }

    /** By what share a try misses the criterion that it misses most; 0 if it meets all three. */
    double miss(double value, Loads loads, double lpValue) {
        double target = alpha * lpValue;
        double shortfall = profit ? target - value : value - target;
        double noise = Verifier.TOLERANCE * Math.max(lpValue, Verifier.TOLERANCE);
        return Math.max(
                shortfall <= noise ? 0 : shortfall / Math.max(target, noise),
                Math.max(excess(loads.maxFunctionShare(), functionLoad), excess(loads.maxLinkShare(), linkLoad)));
    }

    private static double excess(double share, double limit) {
        return Loads.within(share, limit) ? 0 : share / limit - 1;
    }

    /**
     * Reports what was asked of the tries, and what the theorems say of that.
     *
     * @param mappingsReplaced whether the decomposition was changed for constraints that the theorems do not know
     */
    Guarantee guarantee(int made, boolean met, boolean mappingsReplaced) {
        String criteria = (profit ? "profit at least " : "cost at most ") + number(alpha)
                + " times the LP's, functions loaded to at most " + number(functionLoad) + " and links to at most "
                + number(linkLoad) + " times their capacity";
        String outcome =
                met ? "Try " + made + " met this." : "No try met this in " + made + "; the plan is the closest.";
        String theory = exception(mappingsReplaced)
                .map(why -> "The theorems promise nothing here, as " + why + ".")
                .orElse("The theorems promise it to each try with a probability of at least "
                        + (profit ? "1/20" : "1/3") + " (epsilon " + number(maximal.epsilon()) + ", Delta_V "
                        + number(maximal.deltaV()) + ", Delta_E " + number(maximal.deltaE()) + ").");
        return new Guarantee(alpha, functionLoad, linkLoad, made, met, criteria + ". " + outcome + " " + theory);
    }

    private Optional<String> exception(boolean mappingsReplaced) {
        if (stricter) {
            return Optional.of("alpha, beta or gamma is stricter than theirs");
        }
        if (substrate.nodeCount() < MIN_NODES) {
            return Optional.of("the substrate has fewer than " + MIN_NODES + " nodes");
        }
        if (substrate.arcCount() > (long) substrate.nodeCount() * substrate.nodeCount()) {
            return Optional.of("the substrate has more parallel links than they allow for");
        }
        return mappingsReplaced
                ? Optional.of("mappings that break a latency limit or a separation were replaced")
                : Optional.empty();
    }

    static String number(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
