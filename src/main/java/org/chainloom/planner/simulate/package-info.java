/** Requests that arrive one at a time and leave again, and what each way of placing them earns. */
package org.chainloom.planner.simulate;
