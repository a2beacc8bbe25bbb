/**
 * Problem and plan files, as described in {@code docs/planner.md}. Readers take a parsed {@link
 * org.chainloom.text.Field}, so that every error has a position; writers stream UTF-8.
 */
package org.chainloom.format;
