// The planning area has the cells of ERA_ERTMS_015560 8.3: 246 across and 300 down.
const RANGES = [1000, 2000, 4000, 8000, 16000, 32000];
// The distance scale lines of tables 16 and 17: the share of the range, and whether the line has a number.
const SCALE_LINES = [[0, true], [1 / 40], [2 / 40], [3 / 40], [4 / 40], [1 / 8, true], [1 / 4, true], [1 / 2, true], [1, true]];
const FOOT = 283;
const KNEE = 250;
const HEAD = 21;
const PROFILE = { x: 147, width: 93 };
const SPEED_SIGNS = { PL21: "M-5 0H5L0 -8Z", PL22: "M-5 0H5L0 8Z", PL23: "M-5 0H5L0 8Z" };

/** What lies ahead of the train. A click on the area takes the next range. */
class PlanningArea {
  constructor(root, glyph) {
    Object.assign(this, { root, glyph, range: 4000 });
    root.addEventListener("click", () => {
      this.range = RANGES[(RANGES.indexOf(this.range) + 1) % RANGES.length];
      this.show(...this.shown);
    });
  }

  /** Linear up to the second line, and logarithmic from there (8.3.3.3). */
  height(distance) {
    const fortieths = (40 * Math.min(Math.max(distance, 0), this.range)) / this.range;
    if (fortieths < 1) return FOOT + (KNEE - FOOT) * fortieths;
    return KNEE + ((HEAD - KNEE) * Math.log(fortieths)) / Math.log(40);
  }

  show(picture, front, indication) {
    this.shown = [picture, front, indication];
    if (!picture) return this.root.replaceChildren();
    const y = (place) => this.height(place - front);
    const inRange = ([place]) => place - front <= this.range;
    this.root.replaceChildren(
      shape("title", {}, "Planning area; click for another range"),
      ...(picture.shown ? [] : [shape("text", { x: 240, y: 297, class: "range" }, "not on the driver's display")]),
      ...this.profile(picture, y),
      ...SCALE_LINES.flatMap((line) => this.scaleLine(...line)),
      ...(indication === null || indication > this.range ? [] : [this.marker(indication)]),
      ...picture.gradients.flatMap(([from, to, value]) => this.slope(y(from ?? front), y(to ?? Infinity), value)),
      ...picture.speeds.filter(inRange).map(([place, speed, code]) => this.speedSign(y(place), speed, code)),
      ...picture.orders.filter(inRange).map(([place, code], index) => this.order(y(place), code, index)).reverse(),
    );
  }

  /** It narrows at each decrease, in quarters of the present ceiling speed (8.3.7). */
  profile({ ceiling, speeds, end }, y) {
    const parts = [shape("rect", { class: "profile-dark", x: PROFILE.x, width: 99, y: 15, height: FOOT - 15 })];
    let [low, quarters] = [FOOT, 4];
    for (const [place, speed] of [...speeds, [end ?? Infinity, 0]]) {
      const width = (PROFILE.width * quarters) / 4;
      parts.push(shape("rect", { class: "profile-light", x: PROFILE.x, width, y: y(place), height: Math.max(low - y(place), 0) }));
      low = y(place);
      quarters = Math.min(quarters, speed && Math.max(Math.floor((4 * speed) / ceiling), 1));
    }
    return parts;
  }

  scaleLine(share, numbered) {
    const y = this.height(share * this.range);
    const line = shape("path", { d: `M40 ${y}h200`, class: [0, 1 / 8, 1].includes(share) ? "rule main" : "rule" });
    return numbered ? [line, shape("text", { x: 37, y: y + 4, class: "range" }, share * this.range)] : [line];
  }

  marker(distance) {
    return shape("rect", { class: "yellow indication", ...PROFILE, y: this.height(distance), height: 2 });
  }

  slope(low, high, value) {
    const parts = [shape("rect", { x: 115, width: 18, y: high, height: low - high })];
    const letters = (y, text) => parts.push(shape("text", { x: 124, y }, text));
    if (low - high >= 14) letters((low + high) / 2 + 4, Math.abs(value));
    if (low - high >= 40) [high + 11, low - 3].forEach((y) => letters(y, value < 0 ? "−" : "+"));
    return low > high ? [shape("g", { class: value < 0 ? "slope downhill" : "slope" }, ...parts)] : [];
  }

  speedSign(y, speed, code) {
    const look = { class: `change ${code === "PL23" ? "yellow" : "grey"}`, transform: `translate(147 ${y})` };
    const number = shape("text", { x: 9, y: code === "PL21" ? -1 : 11 }, speed);
    return shape("g", look, shape("path", { d: `M-9 -1H9V1H-9Z${SPEED_SIGNS[code]}` }), number);
  }

  order(y, code, index) {
    const glyph = this.glyph(code);
    for (const [key, value] of Object.entries({ x: 40 + 25 * (index % 3), y: y - 25, width: 25, height: 25 })) {
      glyph.setAttribute(key, value);
    }
    return glyph;
  }
}
