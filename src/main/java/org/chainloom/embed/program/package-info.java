/**
 * What the compact programs of the paper's method and of the exact one share: a sparse program that is built in Java
 * and solved within a deadline, and the objective, capacities and constraints of the embedding problem.
 */
package org.chainloom.embed.program;
