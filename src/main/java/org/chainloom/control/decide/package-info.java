/**
 * What the leader decides. {@link org.chainloom.control.decide.Decider} takes a view and some events, and returns new
 * records and further work. It reads no service and no clock, and changes nothing.
 *
 * <pre>
 * PENDING ──► INSTALLING ──► INSTALLED ──► INSTALLING (a move or a repair)
 *    │            │              │
 *    └──► REJECTED or FAILED ◄───┘         retried when capacity returns
 *
 * any state ──► WITHDRAWING ──► gone
 * </pre>
 */
package org.chainloom.control.decide;
