const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };
const views = new Map();
let shown = null;

/** Puts into the page the pack that holds a run. */
async function unpack(number) {
  const pack = document.querySelector(`script[data-runs~="${number}"]`);
  if (!pack) return;
  const bytes = Uint8Array.from(atob(pack.textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const html = await new Response(stream).text();
  if (pack.isConnected) document.querySelector("main").insertAdjacentHTML("beforeend", html);
  pack.remove();
}

async function showRun(number) {
  await unpack(number);
  const run = document.getElementById(`run-${number}`);
  if (!run) return null;
  for (const other of document.querySelectorAll(".run")) other.hidden = other !== run;
  for (const row of document.querySelectorAll("#summary tbody tr")) {
    row.classList.toggle("selected", row.sectionRowIndex + 1 === Number(number));
  }
  if (!views.has(run)) views.set(run, new RunView(run));
  shown = views.get(run);
  return run;
}

async function followAddress() {
  const number = location.hash.match(/^#run-(\d+)$/)?.[1];
  if (number) (await showRun(number))?.scrollIntoView();
}

document.addEventListener("keydown", (event) => {
  const taken = event.target.matches("[type=search]") || document.querySelector(":popover-open");
  if (!(event.key in ARROWS) || taken || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  shown?.step(ARROWS[event.key], event.shiftKey);
});

addEventListener("hashchange", followAddress);
document.body.classList.add("live");
showRun(document.body.dataset.opening).then(followAddress);
