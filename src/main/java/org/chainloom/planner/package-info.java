/**
 * The offline planner, {@code bin/chainloom}: one class for each command, and what they print. It runs without ONOS.
 * Results go to standard output; progress, warnings and errors go to standard error.
 */
package org.chainloom.planner;
