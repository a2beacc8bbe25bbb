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
    /** It stops refusing, and being silent, meterless or full. */
    HEAL,
    /** It loses its controllers, and goes on forwarding by its rules. */
    DISCONNECT,
    /** It loses its meters, and with them the rules that use them, and refuses new ones. */
    METERLESS,
    /** It has room for no more rules than it holds now. */
    FULL
}
