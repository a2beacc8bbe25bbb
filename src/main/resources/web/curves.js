// The geometry of lines on the map, in pixels.
"use strict";

/** @typedef {[Point, Point, Point]} Curve The start, control point and end of a quadratic curve. */

/** @type {(a: Point, b: Point) => Point} */
function between(a, b) {
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/**
 * A curve from one point to another whose middle lies some pixels to the right of the straight line.
 *
 * @type {(from: Point, to: Point, bend: number) => Curve}
 */
function curve(from, to, bend) {
    const scale = (2 * bend) / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
    const middle = between(from, to);
    return [from, { x: middle.x - (to.y - from.y) * scale, y: middle.y + (to.x - from.x) * scale }, to];
}

/** @type {(whole: Curve) => Curve} */
function firstHalf([from, control, to]) {
    return [from, between(from, control), between(between(from, control), between(control, to))];
}

/** @param {Curve} points */
function pathData([from, control, to]) {
    return `M${from.x},${from.y}Q${control.x},${control.y} ${to.x},${to.y}`;
}

/** @param {Point} point */
function translate({ x, y }) {
    return `translate(${x},${y})`;
}
