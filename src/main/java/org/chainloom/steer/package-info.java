/**
 * From a placement to flow rules, as a pure function, and from flow rules back to a packet's way.
 *
 * <p>Each segment of a chain is a segment. Its first switch classifies by port and match and pushes a tag, transit
 * switches match port and tag, and its last switch pops. Functions therefore see plain traffic, and what comes back
 * from them is classified again. Below every classification lies a rule that drops, so that a missing rule never hands
 * a packet to the network's ordinary forwarding.
 */
package org.chainloom.steer;
