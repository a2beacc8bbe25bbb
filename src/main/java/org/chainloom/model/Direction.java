package org.chainloom.model;

/**
 * Which way a request edge carries its chain's traffic. A two-armed function is entered by one arm going forward and by
 * the other coming back, so each of its access links serves one direction only.
 */
public enum Direction {
    FORWARD,
    REVERSE
}
