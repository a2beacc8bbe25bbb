/**
 * What the elected leader does. Submissions, withdrawals, network events and timers only mark something dirty; the
 * {@link org.chainloom.control.lead.Reconciler} then works through it on one thread. A decision is stored before any
 * rule follows from it, so a successor can take over at any moment.
 *
 * <pre>
 * PENDING ──► INSTALLING ──► INSTALLED ──► INSTALLING (a move or a repair)
 *    │            │              │
 *    └──► REJECTED or FAILED ◄───┘         retried when capacity returns
 *
 * any state ──► WITHDRAWING ──► gone
 * </pre>
 */
package org.chainloom.control.lead;
