/**
 * Decides where chains go, around those that stay. Nothing here writes a rule or a record, so the leader and a dry run
 * use the same code, each with a {@link org.chainloom.control.plan.Ledger} of its own.
 */
package org.chainloom.control.plan;
