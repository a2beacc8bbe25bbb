/**
 * The elected leader's loop.
 *
 * <pre>
 * events ─► one queue ─► decide ─► commit ─► compile ─► install
 * </pre>
 *
 * <p>The {@link org.chainloom.control.lead.Controller} runs it on one thread. A decision is stored before any rule
 * follows from it, so a successor can take over at any moment.
 */
package org.chainloom.control.lead;
