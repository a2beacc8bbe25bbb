/**
 * What other ONOS applications import: {@link org.chainloom.api.ChainService}, its values and its events.
 *
 * <p>A submitted chain is {@code PENDING} until it has been planned. If it fits it is {@code INSTALLING}, and {@code
 * INSTALLED} once the switches have confirmed its rules; if not it is {@code REJECTED}. A change in the network that
 * breaks it takes it through {@code INSTALLING} again, or to {@code FAILED}. Rejected and failed chains are tried again
 * when capacity returns. A withdrawn chain is {@code WITHDRAWING} until its rules are gone.
 */
package org.chainloom.api;
