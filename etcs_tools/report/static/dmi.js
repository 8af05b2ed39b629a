// The radius and the width of each style of arc on the circular gauge.
const ARCS = { plain: [132.5, 9], wide: [127, 20], outer: [134.5, 5] };
// The distance bar: metres, and the height in the picture at which they lie.
const BAR = [[0, 260], [100, 210], [200, 180], [300, 156], [400, 136], [500, 120], [1000, 80]];
const CENTRED_LETTERS = { frame: 25, level: 23, "level-ahead": 23 };

function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

function element(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function polar(degrees, radius) {
  const angle = (degrees * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function arc(from, to, colour, style) {
  const [radius, width] = ARCS[style];
  const d = `M${polar(from, radius)}A${radius} ${radius} 0 ${Number(to - from > 180)} 1 ${polar(to, radius)}`;
  return shape("path", { d, class: colour, "stroke-width": width });
}

function barTop(metres) {
  const next = BAR.findIndex(([distance]) => distance > metres);
  if (next < 1) return BAR.at(next)[1];
  const [[near, low], [far, high]] = BAR.slice(next - 1);
  return low + ((high - low) * (metres - near)) / (far - near);
}

/** The picture of the driver's display. */
class Dmi {
  constructor(root, dialEnd, symbols) {
    Object.assign(this, { root, dialEnd, symbols });
    this.planning = new PlanningArea(this.part(".planning"), (code) => this.glyph(code));
    this.drawFace();
  }

  part(selector) {
    return this.root.querySelector(selector);
  }

  /** In degrees from the top (ERA_ERTMS_015560 8.2.1.1.11). */
  angle(speed) {
    const shown = Math.min(speed, this.dialEnd);
    if (this.dialEnd < 400) return -144 + (288 * shown) / this.dialEnd;
    return shown <= 200 ? -144 + (192 * shown) / 200 : 48 + (96 * (shown - 200)) / 200;
  }

  drawFace() {
    const face = this.part(".face");
    for (let speed = 0; speed <= this.dialEnd; speed += 10) {
      const step = this.dialEnd < 400 ? 20 : speed > 200 ? 100 : 50;
      const numbered = speed % step === 0;
      const angle = this.angle(speed);
      face.append(shape("path", { d: `M${polar(angle, 125)}L${polar(angle, numbered ? 102 : 112)}` }));
      const [x, y] = polar(angle, 84);
      if (numbered) face.append(shape("text", { x, y: y + 6 }, speed));
    }
  }

  show(frame, display, plannings) {
    const pointer = this.part(".pointer");
    pointer.setAttribute("class", `pointer ${display.pointer}`);
    pointer.setAttribute("transform", `rotate(${this.angle(frame.speed)})`);
    this.part(".digits").textContent = Math.round(frame.speed);
    this.part(".lssma").textContent = frame.lssma ?? "";
    this.part(".release").textContent = display.release ? Math.floor(frame.release_speed) : "";
    this.showGauge(frame, display);
    this.showDistance(display.target ? frame.target_distance : null);
    this.showSymbols(display.symbols);
    this.planning.show(plannings[frame.planning], frame.front, frame.indication);
    const texts = this.part(".texts");
    texts.replaceChildren(...display.texts.map((text) => element("li", text)));
    texts.classList.toggle("asks", display.acknowledge.includes("text"));
  }

  showGauge(frame, display) {
    const angleOf = (key) => (key === null ? -149 : this.angle(frame[key] ?? 0));
    const arcs = display.gauge.map(([from, to, ...look]) => [angleOf(from), angleOf(to), ...look]);
    for (const [key, colour] of Object.entries(display.hooks)) {
      arcs.push([angleOf(key) - 2.7, angleOf(key), colour, "wide"]);
    }
    this.part(".gauge").replaceChildren(...arcs.filter(([from, to]) => from < to).map((each) => arc(...each)));
  }

  showDistance(metres) {
    this.part(".distance").setAttribute("visibility", metres === null ? "hidden" : "visible");
    this.part(".distance text").textContent = Math.max(Math.round(metres), 0);
    const top = barTop(metres ?? 0);
    this.part(".distance rect").setAttribute("y", top);
    this.part(".distance rect").setAttribute("height", BAR[0][1] - top);
  }

  showSymbols(codes) {
    for (const area of this.root.querySelectorAll("[data-area]")) {
      const here = codes.filter((code) => this.symbols[code].area === area.dataset.area);
      area.replaceChildren(...here.map((code) => this.glyph(code)));
    }
  }

  glyph(code) {
    const { meaning, glyph, letters, colour, asks } = this.symbols[code];
    const large = glyph in CENTRED_LETTERS && letters.length < 4;
    return shape(
      "svg",
      { viewBox: "-2 -2 44 44", class: asks ? `${colour} asks` : colour, "data-code": code },
      shape("title", {}, `${code}: ${meaning}`),
      shape("use", { href: `#glyph-${glyph}` }),
      shape("text", { x: 20, y: CENTRED_LETTERS[glyph] ?? 39, class: large ? "large" : "" }, letters),
    );
  }
}
