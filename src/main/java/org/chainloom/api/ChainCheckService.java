package org.chainloom.api;

import java.util.List;

/** Looks at this ONOS and its network for what would break a promise. */
public interface ChainCheckService {
    /** The problems, and then the reminders. It changes nothing. */
    List<Finding> check();
}
