function pressOnly(button) {
  for (const other of button.parentElement.children) other.setAttribute("aria-pressed", other === button);
}

/** A chart that is drawn already: this moves its cursors, stretches it, and finds the frame under the mouse. */
class Chart {
  constructor(figure) {
    this.figure = figure;
    this.window = figure.querySelector(".window");
    this.sheet = figure.querySelector(".sheet");
    this.column = figure.dataset.column;
    this.low = Number(figure.dataset.low);
    this.span = Number(figure.dataset.high) - this.low;
  }

  share(value) {
    return (value - this.low) / this.span;
  }

  valueAt(event) {
    const box = this.sheet.getBoundingClientRect();
    return this.low + (this.span * (event.clientX - box.left)) / box.width;
  }

  /** The index of the frame nearest to a mouse event. Of several at one place, the last. */
  frameAt(event, frames) {
    const value = this.valueAt(event);
    const gap = (index) => Math.abs(frames[index][this.column] - value);
    return frames.reduce((best, _, index) => (gap(index) <= gap(best) ? index : best), 0);
  }

  show(frame) {
    for (const line of this.sheet.querySelectorAll("[data-figure]")) {
      const value = frame[line.dataset.figure];
      const x = value === null ? "-10" : `${100 * this.share(value)}%`;
      line.setAttribute("x1", x);
      line.setAttribute("x2", x);
    }
    const { scrollLeft, scrollWidth, clientWidth } = this.window;
    const x = this.share(frame[this.column] ?? this.low) * scrollWidth;
    if (x < scrollLeft || x > scrollLeft + clientWidth) this.window.scrollLeft = x - clientWidth / 2;
  }

  zoom(factor, frame) {
    this.sheet.setAttribute("width", `${100 * factor}%`);
    for (const group of this.sheet.querySelectorAll(".lettering")) {
      group.setAttribute("display", group.dataset.zoom === factor ? "inline" : "none");
    }
    const { scrollWidth, clientWidth } = this.window;
    this.window.scrollLeft = this.share(frame[this.column] ?? this.low) * scrollWidth - clientWidth / 2;
  }
}
