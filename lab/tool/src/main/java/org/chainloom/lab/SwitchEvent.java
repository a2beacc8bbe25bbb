package org.chainloom.lab;

/** What can happen to a switch. */
public enum SwitchEvent {
    /** It loses its ports and its controllers. Its rules stay. */
    DOWN,
    /** It regains them. */
    UP,
    /** It reconnects with no rules. */
    RESTART,
    /** It answers every new rule with an error. */
    REFUSE,
    /** It stays connected, but ignores rules, barriers and polls. */
    SILENT,
    /** It stops refusing or being silent. */
    HEAL
}
