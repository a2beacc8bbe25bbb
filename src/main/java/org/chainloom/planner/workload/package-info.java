/**
 * Seeded problems for trials and benchmarks. {@link org.chainloom.planner.workload.Workload} draws requests of one
 * family on any network, and then sizes the network's capacities to them, so that the problem is tight at every size.
 */
package org.chainloom.planner.workload;
