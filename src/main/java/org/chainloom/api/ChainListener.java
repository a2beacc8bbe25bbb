package org.chainloom.api;

import org.onosproject.event.EventListener;

/** Hears of chains on ONOS's shared dispatch thread, so it must hand work off at once. */
public interface ChainListener extends EventListener<ChainEvent> {}
