package org.chainloom.api;

/** What a function's probes have shown. Only {@link #FAILING} keeps chains from it. */
public enum ProbeState {
    /** Nothing yet. */
    WAITING,
    /** They come back. */
    PASSING,
    /** They came back once, and have stopped. */
    FAILING,
    /** They have never come back, or only now and then, so a hang would not be noticed. */
    UNANSWERED
}
