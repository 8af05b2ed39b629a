// The figures beside the DMI: the column of a frame, its name and its unit.
const READOUT = [
  ["time", "Time", "s"],
  ["position", "Position", "m"],
  ["speed", "Speed", "km/h"],
  ["permitted_speed", "Permitted speed", "km/h"],
  ["warning_speed", "Warning speed", "km/h"],
  ["intervention_speed", "Intervention speed", "km/h"],
  ["target_speed", "Target speed", "km/h"],
  ["target_distance", "Target distance", "m"],
  ["time_to_indication", "Time to indication", "s"],
  ["release_speed", "Release speed", "km/h"],
  ["end_of_authority", "EOA", "m"],
  ["supervised_location", "SvL", "m"],
  ["geo_position", "Geographical position", "m"],
];

/** One run, with the moment that the reader has selected. */
class RunView {
  constructor(root) {
    const data = JSON.parse(root.querySelector("script").textContent);
    const named = (values) => Object.fromEntries(data.columns.map((name, index) => [name, values[index]]));
    this.root = root;
    this.data = data;
    this.frames = data.frames.map(named);
    this.indexOfCycle = new Map(this.frames.map((frame, index) => [frame.cycle, index]));
    this.rows = [...root.querySelectorAll("tr[data-cycle]")];
    this.events = this.rows.filter((row) => row.closest(".timeline"));
    this.charts = [...root.querySelectorAll(".chart")].map((figure) => new Chart(figure));
    root.querySelector(".cab").append(document.getElementById("cab").content.cloneNode(true));
    this.dmi = new Dmi(root.querySelector(".dmi"), data.dial, data.symbols);
    this.slider = root.querySelector(".readout input");
    this.slider.max = this.frames.length - 1;
    this.listen();
    this.select(data.opening);
    for (const button of root.querySelectorAll(".switch button:first-child")) this.press(button);
  }

  listen() {
    this.slider.addEventListener("input", () => this.select(this.slider.valueAsNumber));
    this.root.addEventListener("click", ({ target }) => {
      const source = target.closest("[data-cycle]");
      if (source) this.select(this.frameOf(source));
      if (source?.dataset.opens) document.getElementById(source.dataset.opens).showPopover();
      if (target.matches(".switch button")) this.press(target);
    });
    for (const chart of this.charts) {
      const follow = (event) => event.buttons === 1 && this.select(chart.frameAt(event, this.frames));
      chart.sheet.addEventListener("pointerdown", follow);
      chart.sheet.addEventListener("pointermove", follow);
    }
  }

  frameOf(source) {
    return this.indexOfCycle.get(Number(source.dataset.cycle));
  }

  press(button) {
    pressOnly(button);
    const { axis, zoom } = button.dataset;
    for (const chart of this.charts) {
      if (axis) chart.figure.hidden = chart.column !== axis;
      if (zoom) chart.zoom(zoom, this.frames[this.index]);
    }
    this.select(this.index);
  }

  /** Moves by one frame, or to the next row of the timeline that is in view. */
  step(way, byEvent) {
    if (!byEvent) return this.select(this.index + way);
    const rows = this.events.filter((row) => !row.hidden);
    const row = (way > 0 ? rows : rows.reverse()).find((each) => (this.frameOf(each) - this.index) * way > 0);
    if (row) this.select(this.frameOf(row));
  }

  select(index) {
    this.index = this.slider.value = Math.min(Math.max(index, 0), this.frames.length - 1);
    const frame = this.frames[this.index];
    const display = this.data.displays[frame.display];
    this.dmi.show(frame, display, this.data.plannings);
    this.showReadout(frame, display);
    this.showLatest();
    for (const chart of this.charts) chart.show(frame);
    for (const row of this.rows) row.classList.toggle("selected", this.frameOf(row) === this.index);
  }

  /** The events of the last cycle that had any. */
  showLatest() {
    const last = this.events.findLast((row) => this.frameOf(row) <= this.index);
    const rows = this.events.filter((row) => row.dataset.cycle === last.dataset.cycle);
    const items = rows.map((row) => {
      const item = element("li", ` ${row.querySelector(".text").firstChild?.textContent ?? ""}`);
      item.prepend(element("b", row.querySelector(".what").textContent));
      return item;
    });
    this.root.querySelector(".latest h2").textContent = `Latest events, at ${last.cells[0].textContent} s`;
    this.root.querySelector(".latest ul").replaceChildren(...items);
  }

  showReadout(frame, display) {
    const figures = READOUT.filter(([key]) => frame[key] !== null);
    const symbols = display.symbols.filter((code) => this.data.symbols[code].area === "row");
    const lines = [
      ["Mode, level", display.mode],
      ["Monitoring", display.status || "none"],
      ["Commands", display.commands.join(", ") || "none"],
      ...figures.map(([key, name, unit]) => [name, `${frame[key].toFixed(1)} ${unit}`]),
      ...symbols.map((code) => [code, this.data.symbols[code].meaning]),
    ];
    const cells = lines.flatMap(([name, value]) => [element("dt", name), element("dd", value)]);
    this.root.querySelector(".readout dl").replaceChildren(...cells);
  }
}
