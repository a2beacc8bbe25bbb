/**
 * Finds the functions that hang. {@link org.chainloom.control.probe.Prober} is a state machine with no thread or clock:
 * it is given ticks and the packets that came back, and answers with packets to send and a verdict on each function.
 *
 * <pre>
 *   WAITING ──► PASSING ◄──► FAILING
 *      └► UNANSWERED ┘
 * </pre>
 *
 * <p>Time is counted in ticks that really ran, so a pause of ONOS is no time at all. Beside its probes, each switch is
 * sent a packet that comes straight back, and a function's silence counts only while none of those is lost.
 */
package org.chainloom.control.probe;
