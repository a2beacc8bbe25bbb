/**
 * The one place that reads what users write: JSON and YAML in any common encoding, and numbers with units.
 *
 * <p>{@link org.chainloom.text.FileKind} turns bytes into a tree of {@link org.chainloom.text.Field}s, each of which
 * knows its path and position. Their typed accessors accept every spelling that has one meaning, and refuse the rest
 * with an {@link org.chainloom.text.InputException} that names the field, the value and the remedy.
 */
package org.chainloom.text;
