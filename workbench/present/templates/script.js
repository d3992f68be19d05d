"use strict";

const fold = (text) => text.normalize("NFC").toLowerCase();

function addFilter(listing) {
  const box = listing.querySelector(".filter");
  if (!box) return;
  const [input, count] = box.children;
  const rows = [...listing.querySelector("tbody").rows].map((row) => [row, fold(row.textContent)]);
  const apply = () => {
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    for (const [row, text] of rows) row.hidden = !words.every((word) => text.includes(word));
    count.value = words.length ? `${rows.filter(([row]) => !row.hidden).length} of ${rows.length}` : "";
  };
  input.addEventListener("input", apply);
  box.hidden = false;
}

function addSorting(listing) {
  const body = listing.querySelector("tbody");
  const heads = [...listing.querySelectorAll("thead th")];
  for (const [column, head] of heads.entries()) {
    const button = document.createElement("button");
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener("click", () => {
      const numeric = head.classList.contains("number");
      const order = head.getAttribute("aria-sort");
      const descending = order ? order === "ascending" : numeric;
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", descending ? "descending" : "ascending");
      const key = (row) => row.cells[column].textContent.trim().replaceAll(numeric ? "," : "\n", "");
      const compare = new Intl.Collator(undefined, { numeric: true }).compare;
      body.append(...[...body.rows].sort((a, b) => compare(key(a), key(b)) * (descending ? -1 : 1)));
    });
  }
}

// A page opened from disk may be refused storage; the choice then lasts for that page only.
function addThemeSwitch(button) {
  const root = document.documentElement;
  try { root.dataset.theme = localStorage.getItem("workbench-theme") ?? ""; } catch { /* no storage */ }
  button.hidden = false;
  button.addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    try { localStorage.setItem("workbench-theme", root.dataset.theme); } catch { /* no storage */ }
  });
}

document.addEventListener("keydown", (event) => {
  if (event.target.matches("input")) {
    if (event.key === "Escape" && !event.target.value) event.target.blur();
  } else if (event.key === "/") {
    event.preventDefault();
    document.querySelector(".filter input")?.focus();
  } else if (!event.metaKey && event.ctrlKey === event.altKey) {
    [...document.querySelectorAll("[data-key]")].find((link) => link.dataset.key === event.key)?.click();
  }
});

for (const listing of document.querySelectorAll(".listing")) {
  addFilter(listing);
  addSorting(listing);
}
addThemeSwitch(document.getElementById("theme"));
