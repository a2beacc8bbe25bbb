package org.chainloom.embed;

/**
 * The constants that shape the search of the {@code auto} method. None decides whether a plan or a bound is valid.
 *
 * <p>"Tuned" marks a value that was chosen by trial, over problems of several families, and has no deeper reason. A
 * resource's <i>flat price</i> is what it would charge if all scarce resources earned the same.
 */
public final class Tuning {
    // Time

    /** Explaining may pass the limit by this share of it, well within the 10% that is promised. */
    public static final double EXPLAINING_SHARE = 0.03;

    /** And by these seconds, which leaves the rest of the promised half second for writing the plan. */
    public static final double EXPLAINING_SECONDS = 0.2;

    /** After this share of the time, first fit stops once the network is full, since its plan is seldom the last. */
    public static final double FIRST_FIT_SHARE = 0.08;

    /** It counts as full after this many misses in a row: a miss takes longest, and few of the rest would fit. */
    public static final int MISSES_WHEN_FULL = 20;

    /** The LP's share of the time that remains. Rough prices and a long search beat exact prices and none. Tuned. */
    public static final double LP_SHARE = 0.45;

    /** The exact finish's share. It either ends early or fails, so the search keeps the rest. */
    public static final double EXACT_SHARE = 0.6;

    /** Less time would not even load the program. */
    public static final double MIN_EXACT_SECONDS = 0.02;

    /** Request edges times arcs, up to which the integer program is solved in seconds. */
    public static final long EXACT_SIZE = 4_000;

    /** Under the cost objective, the share for laying dense requests out anew, which prices cannot do for them. */
    public static final double DEEPENING_SHARE = 0.5;

    /** Their effort doubles while this many of the last try would fit: an annealing that is cut short is of no use. */
    public static final double DEEPENING_RESERVE = 8;

    /** The time kept for tidying and explaining, in first fits: each routes every request once, as first fit does. */
    public static final double SPARE_FITS = 1.5;

    /** A share of the remaining time on top, for pauses of the garbage collector. */
    public static final double MIN_SPARE = 0.01;

    /** The largest share kept, for problems on which first fit alone takes much of the time. */
    public static final double MAX_SPARE = 0.1;

    /**
     * Requests times substrate nodes, below which the LP and the first round take one thread. They are brief then, and
     * in a new JVM more threads would only slow each other and the compiler.
     */
    public static final long BRIEF = 200_000;

    // Pricing

    /** The entries of a table of the dynamic program: 1 MB, which stays in a core's cache. */
    public static final int MAX_TABLE = 131_072;

    /** The branches that one request may take to price exactly, so that no single request stalls a round. */
    public static final int PRICING_BRANCHES = 5_000;

    /** The labels of a search under a latency limit, which can otherwise grow exponentially. */
    public static final int MAX_LABELS = 200_000;

    /** The distances that are remembered at one set of prices, which bounds their memory to some 100 MB. */
    public static final long MAX_DISTANCES = 12_000_000;

    /**
     * Hosts times substrate nodes, over all chains. Beyond it chains share trees, as tables of their own would take
     * seconds.
     */
    public static final long MAX_LAYERED_STEPS = 20_000_000;

    /** From this many request edges and substrate nodes, a contraction saves more time than it takes. */
    public static final int CONTRACTED_FROM = 100;

    /** A node of more neighbours stays, as its shortcuts grow with their square. */
    public static final int CONTRACTED_DEGREE = 8;

    /** Subgraphs times the square of the node count: the size of all distance tables together. */
    public static final double SUBGRAPH_ENTRIES = 1e7;

    /** However large the network, so that a few bandwidths and lists to avoid are still priced exactly. */
    public static final int MIN_SUBGRAPHS = 8;

    // Routing

    /** The router's effort in the search, where a miss costs little since the request has more turns. */
    public static final int SEARCH_EFFORT = 2;

    /** Its effort in first fit and after rounding, while there are better ways to spend time. */
    public static final int LOW_EFFORT = 4;

    /** An effort at which a mapping is all but certain to be found if there is one. */
    public static final int THOROUGH_EFFORT = 400;

    /** Each pass of tidying gains less than the last; this ends a long run of tiny gains. */
    public static final int SHORTENING_PASSES = 8;

    // Dense requests

    /** A request with no more hosts for any node is never dense: branch and bound is quick on it. */
    public static final int FEW_HOSTS = 12;

    /** With more hosts and more nodes than this, a request's parts collide too often for tables that ignore it. */
    public static final int FEW_NODES = 24;

    /** The most layouts that are built for a dense request, each from other random choices. */
    public static final int DENSE_TRIES = 8;

    /**
     * The hosts that a node tries with real paths, in the order of their estimates, which are seldom far off. Tuned.
     */
    public static final int HOST_TRIES = 3;

    /** A layout is given up at this multiple of what it may pay, since moving single nodes wins back less. Tuned. */
    public static final double PROMISING = 1.3;

    /** The steps of annealing for each node, when the LP asks for a mapping. Tuned. */
    public static final long PRICING_STEPS = 300;

    /** The LP's rounds where pricing is a heuristic, and so cannot show that it has converged. */
    public static final int DENSE_ROUNDS = 40;

    /** How far annealing looks for a node's next host, from a neighbour's: good hosts are near. Tuned. */
    public static final int WALK = 3;

    /** The first temperature, in hops of a mean edge. A node then still moves freely. */
    public static final double FIRST_HEAT = 2;

    /** The last temperature, at which a step of one more hop is taken less than once in a hundred. */
    public static final double LAST_HEAT = 0.2;

    /** A change of this many temperatures is refused without a draw; its chance is below 1 in 20,000. */
    public static final double COLD = 10;

    // The LP

    /** The pooled bound stops at a pass that gains less than this share, which no gap would show. */
    public static final double POOL_GAIN = 1e-3;

    /** The passes until its prices take whole steps. The first type would otherwise take all of the revenue. */
    public static final int POOL_STEPS = 4;

    /** The share of a good plan's score that the first prices would earn. Tuned. */
    public static final double FIRST_REVENUE = 0.3;

    /**
     * The multiplier method's sweeps between two rounds of pricing. A number that grows with the rounds does no better.
     */
    public static final int LP_SWEEPS = 12;

    /**
     * How steeply a charge rises, in prices per capacity of overload: the penalty of the augmented Lagrangian. Tuned.
     */
    public static final double STEEPNESS = 2;

    /**
     * The share of its flat price by which a resource without a price still resists overload, or it would never get
     * one.
     */
    public static final double IDLE_RESISTANCE = 0.15;

    /** How far the prices move towards the charges in a sweep. Whole steps oscillate. */
    public static final double FOLLOW = 0.3;

    /**
     * A price rises by this factor at most between two rounds of pricing, as in the boxstep method of Marsten, Hogan
     * and Blankenship. That halves the rounds.
     */
    public static final double RISE = 1.5;

    /** The flat prices that are added before that factor, so that a price can leave 0. */
    public static final double RISE_FLAT = 1;

    /** The least factor on a price between two rounds: the other side of the box. */
    public static final double FALL = 0.75;

    /** The overload, as a share of the capacity, up to which the multiplier method's estimate can be trusted. */
    public static final double NEARLY_FEASIBLE = 0.01;

    /** A mapping without weight is forgotten after this many rounds. Pricing finds it again if it is needed. */
    public static final int MAX_IDLE_ROUNDS = 2;

    /** The rounds after which the simplex method takes over a small master, with columns enough to start from. */
    public static final int FEW_ROUNDS = 15;

    /** The rounds after which it takes over any master, as the multipliers then only creep. */
    public static final int MANY_ROUNDS = 300;

    /** Up to this many columns, the simplex method is the quicker of the two. */
    public static final int SMALL_COLUMNS = 1_000;

    /** And up to this many resources with a row. */
    public static final int SMALL_ROWS = 160;

    /** A resource gets its row once it is loaded to this share, which saves a solve for each that is about to fill. */
    public static final double NEARLY_FULL = 0.9;

    /** The weight of the best prices so far in the next ones: Wentges's smoothing, against duals that jump. */
    public static final double SMOOTHING = 0.5;

    /** How often the reward for embedding a request is raised, before the cost objective's LP is left unsolved. */
    public static final int MAX_RAISES = 3;

    // Rounds of search

    /** The sweeps of the first round, which are few so that a good plan comes early. Tuned. */
    public static final double FIRST_SWEEPS = 60;

    /** The factor from one round to the next. The last round then has most of the time, whatever the limit. */
    public static final double ROUND_GROWTH = 2.5;

    /** The share of the remaining time that the start of a round may take, which leaves some for returns. */
    public static final double START_TIME = 0.9;

    /**
     * The sweeps of a round's returns to the best plan, as a multiple of those of its start. Without them, tight
     * problems of the cost objective find no plan.
     */
    public static final double RETURN_SHARE = 1;

    /** The sweeps of one return: enough to loosen a plan and settle it again. Tuned. */
    public static final double RETURN_SWEEPS = 6;

    /** A return starts at a random progress up to this. A later one would hardly leave its plan. */
    public static final double MAX_START = 0.7;

    /** A return's discount is up to this factor higher or lower, since no one value suits all problems. */
    public static final double DISCOUNT_SPREAD = 1.7;

    /** The largest share of the flat prices that a return adds, which keeps paths short. */
    public static final double MAX_SURCHARGE = 0.1;

    /** The share of the turns that look for a new mapping, which takes far longer than trying the known ones. Tuned. */
    public static final double ROUTED = 0.15;

    /** The largest such share, for problems that lack mappings rather than their best mix. */
    public static final double MAX_ROUTED = 0.6;

    /** Until the cost objective has a plan, a search starts at this progress, where overloads are already dear. */
    public static final double FEASIBILITY_START = 0.5;

    /** It adds this many flat prices, so that room counts for more than cost. */
    public static final double FEASIBILITY_SURCHARGE = 5;

    /** And it fights overloads this much harder. Tuned. */
    public static final int FEASIBILITY_OVERLOAD_FACTOR = 8;

    // One search

    /** The least revenue assumed, as a share of the problem's scale. Prices can be 0 where whole plans are tight. */
    public static final double MIN_REVENUE = 0.02;

    /** The share of its flat price that every resource charges on top, so that none is wasted. */
    public static final double BASE_PRICE = 0.001;

    /**
     * The router's tables are made at this share of the LP's prices: just below their last discount, so that they
     * underestimate.
     */
    public static final double TABLE_SHARE = 0.68;

    /**
     * How sharply turns grow rare for a request that cannot afford its prices, and so is unlikely to be in a good plan.
     * Tuned.
     */
    public static final double WEIGHT_EXPONENT = 12;

    /** The resolution of the table from which turns are drawn in constant time. */
    public static final int SLOTS_PER_REQUEST = 16;

    /** The mappings kept for a request. Trying them all takes less time than one new search. */
    public static final int MAX_RECENT = 16;

    /** Those kept however small the heap, so that there is still a choice. */
    public static final int MIN_RECENT = 3;

    /** Bytes of heap for each mapping kept: four times what a chain across a large network takes. */
    public static final long HEAP_PER_MAPPING = 8_000;

    /** The share of the turns that go to the users of an overloaded resource, as in the min-conflicts heuristic. */
    public static final double URGENT = 0.1;

    /** The noise on each choice, as a share of the mean price of a request. Without it, cacti lose up to 2%. */
    public static final double FIRST_NOISE = 0.015;

    /** The noise at the end; it falls geometrically, as a temperature does. Tuned. */
    public static final double LAST_NOISE = 0.006;

    /** The share of the time that is kept for driving the last overloads out. Without that, short runs lose 3 to 7%. */
    public static final double SETTLING_TIME = 0.15;

    /** The most sweeps for it, by which the factor below has made any overload too dear. */
    public static final int SETTLING_SWEEPS = 100;

    /** The factor on an overload's penalty in each, small enough that its least keen user leaves first. */
    public static final double SETTLING_FACTOR = 1.3;

    /**
     * A search hurries only when behind the clock by this share of its course, so that a seed's plan seldom depends on
     * timing.
     */
    public static final double TOLERATED_DELAY = 0.05;

    /**
     * A search that has time for fewer sweeps makes up for them with larger steps, or its penalties would stay too low.
     */
    public static final int FEWEST_SWEEPS = 40;

    // Negotiated congestion, after McMurchie and Ebeling's PathFinder

    /** The first discount on the LP's prices. Whole requests leave gaps, into which it draws others. Tuned. */
    public static final double FIRST_DISCOUNT = 0.13;

    /** The last discount, which is larger as the penalties by then keep the order. Tuned. */
    public static final double LAST_DISCOUNT = 0.3;

    /**
     * The share of the time for which a resource may be overloaded at first, which lets the search cross between plans.
     * Tuned.
     */
    public static final double FIRST_OVERLOAD_SHARE = 0.27;

    /** That share at the end: low enough that states without any overload turn up. Tuned. */
    public static final double LAST_OVERLOAD_SHARE = 0.015;

    /** How fast penalties change in a sweep: the first round's sweeps can raise one some hundredfold. */
    public static final double PENALTY_STEP = 0.12;

    /**
     * Penalties are measured by a resource's worth: its dual price, which may be 0, plus this share of its flat price.
     */
    public static final double FLAT_WORTH = 0.3;

    /** The first penalty, in worths; about what the discount takes away. */
    public static final double FIRST_PENALTY = 0.2;

    /** The least, so that a penalty that has long been idle soon counts again. */
    public static final double MIN_PENALTY = 0.02;

    /** The most, so that sums stay finite. */
    public static final double MAX_PENALTY = 1e9;

    /**
     * In mean loads: what crossing a capacity is charged as on top, since a tiny overload spoils a plan as a large one
     * does.
     */
    public static final double CROSSING = 0.3;

    /**
     * How fast a price follows its resource's slack, which corrects the LP's prices for whole requests. Without it,
     * cacti lose up to 2%.
     */
    public static final double DRIFT_STEP = 0.02;

    /** How fast it returns, which keeps it within a third of the LP's. */
    public static final double DRIFT_DECAY = 0.06;

    /** The share of its flat price by which a resource without a price drifts. */
    public static final double DRIFT_FLAT = 0.1;

    /** In mean loads: the slack at which a price stops drifting, at the end. Less cannot be filled. Tuned. */
    public static final double LAST_SLACK = 0.2;

    private Tuning() {}
}
