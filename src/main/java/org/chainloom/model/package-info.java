/**
 * The embedding problem and its answers, as immutable values that know nothing of ONOS or of any solver.
 *
 * <p>A {@link org.chainloom.model.Problem} is a substrate and requests. A {@link org.chainloom.model.Plan} gives some
 * requests a {@link org.chainloom.model.Mapping}, and the {@link org.chainloom.model.Verifier} says whether it may be
 * used. Files and operators name things by id; mappings and loads use the dense indices that the substrate assigns.
 */
package org.chainloom.model;
