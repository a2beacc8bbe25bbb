/**
 * The JSON of the API's types: chains, matches and function instances as operators write them, and statuses and other
 * answers as REST and the CLI give them. What is written as a chain reads back equal, so the store keeps chains in
 * this form too.
 */
package org.chainloom.codec;
