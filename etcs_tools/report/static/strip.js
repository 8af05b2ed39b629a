/** The strip chart: a mark and its row select each other. */
const chart = new Chart(document.querySelector(".chart"));
const cursor = { position: null };

function select(row) {
  for (const other of document.querySelectorAll(".selected")) other.classList.remove("selected");
  const marks = document.querySelectorAll(`[data-row="${row.id}"]`);
  for (const each of [row, ...marks]) each.classList.add("selected");
  document.querySelector(".chosen").textContent = marks[0]?.textContent ?? "";
  if (row.dataset.position) cursor.position = Number(row.dataset.position);
  chart.show(cursor);
}

function reveal(row) {
  const list = row.closest(".scrolling");
  list.scrollTop += row.getBoundingClientRect().top - list.getBoundingClientRect().top - list.clientHeight / 3;
}

document.addEventListener("click", (event) => {
  const mark = event.target.closest("[data-row]");
  const row = mark ? document.getElementById(mark.dataset.row) : event.target.closest("tbody tr");
  if (row) select(row);
  if (mark) reveal(row);
  if (!row && event.target.closest(".sheet")) {
    cursor.position = chart.valueAt(event);
    chart.show(cursor);
  }
  if (event.target.matches(".switch button")) {
    pressOnly(event.target);
    chart.zoom(event.target.dataset.zoom, cursor);
  }
});

document.body.classList.add("live");
document.querySelectorAll(".switch button:first-child").forEach(pressOnly);
const worst = document.querySelector(".findings .alarm, .findings .caution:not(:has(~ .alarm))");
if (worst) select(worst);
else chart.show(cursor);
