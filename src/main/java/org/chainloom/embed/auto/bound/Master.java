package org.chainloom.embed.auto.bound;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import com.google.ortools.linearsolver.MPVariable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chainloom.embed.pricing.Column;
import org.chainloom.embed.solver.NativeSolver;

/**
 * The decomposable LP over the mappings generated so far: a weight for each, at most 1 in all per request, and loads
 * within those capacities that have turned out to matter. Rows are divided by their capacity and the objective by a
 * typical request's score, so that the solver needs no scaling or presolve of its own, which would cost it its basis.
 */
final class Master implements AutoCloseable {
    /** Gains below this many units are within the solver's tolerance. */
    private static final double NOISE = 1e-7;
    /** In units: the first reward, and the factor by which it is raised. */
    private static final double REWARD = 100;

    private final LagrangianRelaxation relaxation;
    private final NativeSolver solver = NativeSolver.open(NativeSolver.Backend.GLOP);
    private final MPSolver model = solver.model();
    private final MPObjective objective = model.objective();
    private final MPConstraint[] requestRows;
    private final MPConstraint[] resourceRows;
    private final Map<Column, MPVariable> variables = new LinkedHashMap<>();
    private final double unit;
    /** What embedding a request earns under the cost objective, where the LP too may leave some out. */
    private double reward;

    private boolean newRows;

    Master(LagrangianRelaxation relaxation, double unit) {
        this.relaxation = relaxation;
        this.unit = unit;
        reward = relaxation.indexed().isProfit() ? 0 : REWARD * unit;
        objective.setMaximization();
        solver.parameters().setIntegerParam(IntegerParam.PRESOLVE, PresolveValues.PRESOLVE_OFF.swigValue());
        model.setSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false");
        requestRows = new MPConstraint[relaxation.indexed().size()];
        for (int request = 0; request < requestRows.length; request++) {
            requestRows[request] = model.makeConstraint(Double.NEGATIVE_INFINITY, 1);
        }
        resourceRows = new MPConstraint[relaxation.indexed().resourceCount()];
    }

    /** Adds the rows of the resources that are loaded beyond a share of their capacity, and says if any was new. */
    boolean limit(double[] loads, double share) {
        MPConstraint[] added = new MPConstraint[loads.length];
        boolean any = false;
        for (int resource = 0; resource < loads.length; resource++) {
            if (resourceRows[resource] == null && relaxation.exceeds(resource, loads[resource], share)) {
                added[resource] = model.makeConstraint(Double.NEGATIVE_INFINITY, 1);
                resourceRows[resource] = added[resource];
                any = true;
            }
        }
        if (any) {
            newRows = !variables.isEmpty();
            for (Map.Entry<Column, MPVariable> entry : variables.entrySet()) {
                fill(added, entry.getKey(), entry.getValue());
            }
        }
        return any;
    }

    private void fill(MPConstraint[] rows, Column column, MPVariable weight) {
        for (int i = 0; i < column.size(); i++) {
            int resource = column.resource(i);
            if (rows[resource] != null) {
                rows[resource].setCoefficient(weight, column.amount(i) / relaxation.usable(resource));
            }
        }
    }

    /** Adds a mapping, and says whether it was new. */
    boolean add(Column column) {
        if (variables.containsKey(column)) {
            return false;
        }
        MPVariable weight = model.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        variables.put(column, weight);
        objective.setCoefficient(weight, gain(column) / unit);
        requestRows[column.request().index()].setCoefficient(weight, 1);
        fill(resourceRows, column, weight);
        return true;
    }

    private double gain(Column column) {
        return reward + relaxation.indexed().score(column);
    }

    /** Makes leaving a request out dearer. */
    void raiseReward() {
        reward *= REWARD;
        variables.forEach((column, weight) -> objective.setCoefficient(weight, gain(column) / unit));
    }

    /** Goes on from the last basis, which new rows leave dual feasible and new columns primal feasible. */
    MPSolver.ResultStatus solve(double seconds) {
        LpAlgorithmValues simplex = newRows ? LpAlgorithmValues.DUAL : LpAlgorithmValues.PRIMAL;
        solver.parameters().setIntegerParam(IntegerParam.LP_ALGORITHM, simplex.swigValue());
        newRows = false;
        return solver.solve(seconds);
    }

    /** Cuts a solve short. The only method that another thread may call. */
    void interrupt() {
        solver.interrupt();
    }

    /** The last solution, which must have been optimal. Changing the program makes it unreadable. */
    Solution solution() {
        return new Solution();
    }

    @Override
    public void close() {
        solver.close();
    }

    /** An optimum of the master, primal and dual. */
    final class Solution {
        /** A request that is left out costs its reward. */
        final double score = objective.value() * unit - reward * requestRows.length;

        final Map<Column, Double> weights = new LinkedHashMap<>();
        final double[] dualPrices = new double[resourceRows.length];
        /** By request: what its best mapping so far gains after prices. */
        private final double[] surpluses = new double[requestRows.length];

        private Solution() {
            for (Map.Entry<Column, MPVariable> entry : variables.entrySet()) {
                double weight = entry.getValue().solutionValue();
                if (weight > 0) {
                    weights.put(entry.getKey(), weight);
                }
            }
            for (int resource = 0; resource < dualPrices.length; resource++) {
                if (resourceRows[resource] != null) {
                    double dual = Math.max(0, resourceRows[resource].dualValue());
                    dualPrices[resource] = dual * unit / relaxation.usable(resource);
                }
            }
            for (int request = 0; request < surpluses.length; request++) {
                surpluses[request] = requestRows[request].dualValue() * unit;
            }
        }

        boolean isImprovedBy(Column column) {
            return gain(column)
                            - column.price(dualPrices)
                            - surpluses[column.request().index()]
                    > NOISE * unit;
        }

        /** Whether the cost objective's demand for every request is unmet. */
        boolean leavesOut() {
            double total = 0;
            for (double weight : weights.values()) {
                total += weight;
            }
            return reward > 0 && total < requestRows.length * (1 - NOISE);
        }
    }
}
