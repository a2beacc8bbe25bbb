package org.chainloom.embed.program;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A maximisation over variables in [0, 1], held in primitive arrays. It reaches the solver in one piece, because
 * OR-Tools' own builder makes a native call for each coefficient and an object with a finalizer for each variable.
 */
public final class LinearProgram {
    private static final int INITIAL_SIZE = 256;
    private static final int ROWS_PER_CHECK = 4096;
    /** Solvers take numbers from about 1e15 for infinite. */
    private static final double MAX_GAIN = 0x1p46;

    private final boolean integral;
    private final BitSet equalities = new BitSet();
    private double[] gains = new double[INITIAL_SIZE];
    private double[] rightSides = new double[INITIAL_SIZE];
    private int[] termRows = new int[INITIAL_SIZE];
    private int[] termVariables = new int[INITIAL_SIZE];
    private double[] termFactors = new double[INITIAL_SIZE];
    private int variables;
    private int rows;
    private int terms;

    LinearProgram(boolean integral) {
        this.integral = integral;
    }

    boolean integral() {
        return integral;
    }

    public int variableCount() {
        return variables;
    }

    /** A new variable, with its coefficient in the objective. */
    public int variable(double gain) {
        if (variables == gains.length) {
            gains = Arrays.copyOf(gains, 2 * variables);
        }
        gains[variables] = gain;
        return variables++;
    }

    /** A new row whose terms add up to at most this. */
    public int atMost(double rightSide) {
        if (rows == rightSides.length) {
            rightSides = Arrays.copyOf(rightSides, 2 * rows);
        }
        rightSides[rows] = rightSide;
        return rows++;
    }

    /** A new row whose terms add up to exactly this. */
    public int exactly(double rightSide) {
        equalities.set(rows);
        return atMost(rightSide);
    }

    /** Adds a term to a row, which must not hold that variable yet. */
    public void add(int row, int variable, double factor) {
        if (factor == 0) {
            return;
        }
        if (terms == termRows.length) {
            termRows = Arrays.copyOf(termRows, 2 * terms);
            termVariables = Arrays.copyOf(termVariables, 2 * terms);
            termFactors = Arrays.copyOf(termFactors, 2 * terms);
        }
        termRows[terms] = row;
        termVariables[terms] = variable;
        termFactors[terms++] = factor;
    }

    /**
     * The power of two that brings the objective into the range that solvers' tolerances are made for. It goes by the
     * median, so that one prohibitive cost does not push all the others below those tolerances.
     */
    double objectiveScale() {
        double[] sizes = Arrays.stream(gains, 0, variables)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        if (sizes.length == 0) {
            return 1;
        }
        double median = sizes[(sizes.length - 1) / 2];
        double scale = median >= 1 && median <= 1e6 ? 1 : Math.scalb(16.0, -Math.getExponent(median));
        return Math.min(scale, Math.scalb(MAX_GAIN, -Math.getExponent(sizes[sizes.length - 1])));
    }

    /** Weak duality: as the variables are bounded, any prices give a bound, however inexact the solver was. */
    double boundFrom(double[] duals) {
        double[] prices = new double[rows];
        double bound = 0;
        for (int row = 0; row < rows; row++) {
            prices[row] = equalities.get(row) ? duals[row] : Math.max(0, duals[row]);
            bound += prices[row] * rightSides[row];
        }
        double[] reduced = Arrays.copyOf(gains, variables);
        for (int term = 0; term < terms; term++) {
            reduced[termVariables[term]] -= prices[termRows[term]] * termFactors[term];
        }
        return bound + Arrays.stream(reduced).filter(gain -> gain > 0).sum();
    }

    /** Empty if the time ran out on the way. */
    Optional<MPModelProto> toProto(double scale, BooleanSupplier expired) {
        MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
        MPVariableProto free = MPVariableProto.newBuilder()
                .setLowerBound(0)
                .setUpperBound(1)
                .setIsInteger(integral)
                .build();
        for (int variable = 0; variable < variables; variable++) {
            double gain = gains[variable] * scale;
            model.addVariable(
                    gain == 0
                            ? free
                            : free.toBuilder().setObjectiveCoefficient(gain).build());
        }
        int[] first = new int[rows];
        int[] next = new int[terms];
        Arrays.fill(first, terms);
        for (int term = terms - 1; term >= 0; term--) {
            next[term] = first[termRows[term]];
            first[termRows[term]] = term;
        }
        for (int row = 0; row < rows; row++) {
            if (row % ROWS_PER_CHECK == 0 && expired.getAsBoolean()) {
                return Optional.empty();
            }
            MPConstraintProto.Builder constraint = MPConstraintProto.newBuilder()
                    .setLowerBound(equalities.get(row) ? rightSides[row] : Double.NEGATIVE_INFINITY)
                    .setUpperBound(rightSides[row]);
            for (int term = first[row]; term < terms; term = next[term]) {
                constraint.addVarIndex(termVariables[term]).addCoefficient(termFactors[term]);
            }
            model.addConstraint(constraint);
        }
        return Optional.of(model.build());
    }
}
