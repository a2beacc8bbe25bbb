/** What in the operator's set-up would break a promise, and how to put it right. */
package org.chainloom.control.check;
