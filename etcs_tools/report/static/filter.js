"use strict";

function filterRows(section) {
  const words = section.querySelector("[type=search]").value.toLowerCase().split(/\s+/).filter(Boolean);
  const hides = section.querySelector("[data-hides]:checked")?.dataset.hides;
  for (const row of section.querySelectorAll("tbody tr")) {
    const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
    row.hidden = row.classList.contains(hides) || !words.every((word) => text.includes(word));
  }
  section.classList.toggle("narrowed", Boolean(hides || words.length));
}

document.addEventListener("input", ({ target }) => {
  const section = target.closest("[data-filtered]");
  if (section) filterRows(section);
});
