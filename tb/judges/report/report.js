// The filters. The page is complete without them.
"use strict";

const form = document.getElementById("filters");
const chips = [...document.querySelector(".rows").tBodies].map((body) => {
  const [heading, ...rows] = body.rows;
  const textOf = (row) => `${heading.textContent}:${row.textContent}`.toLowerCase();
  return { body, rows: rows.map((element) => ({ element, text: textOf(element) })) };
});

function applyFilters() {
  const { chip, verdict, evidence, search, count } = form.elements;
  const words = search.value.toLowerCase().split(/\s+/);
  let shown = 0;
  let total = 0;
  chips.forEach(({ body, rows }, index) => {
    const before = shown;
    for (const { element, text } of rows) {
      const matches =
        (chip.value === "" || Number(chip.value) === index) &&
        (verdict.value === "" || element.classList.contains(verdict.value)) &&
        (evidence.value === "" || element.querySelector(".evidence")?.textContent === evidence.value) &&
        words.every((word) => text.includes(word));
      element.hidden = !matches;
      if (matches) shown++;
    }
    body.hidden = shown === before;
    total += rows.length;
  });
  count.textContent = `${shown} of ${total} rows`;
}

function clearFilters() {
  for (const name of ["chip", "verdict", "evidence", "search"]) form.elements[name].value = "";
  applyFilters();
}

form.addEventListener("input", applyFilters);
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", (event) => {
  event.preventDefault();
  clearFilters();
});
// A link must not lead to a row that a filter hides.
for (const link of document.querySelectorAll(".totals a, .attention a")) link.addEventListener("click", clearFilters);
// After a reload, a browser puts the earlier choices back.
window.addEventListener("pageshow", applyFilters);
form.hidden = false;
