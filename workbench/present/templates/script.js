// Adds filters, sorting, a theme switch and shortcut keys to a page. The page can be read without them.
"use strict";

const THEME_STORAGE_KEY = "workbench-theme";

// Filtering

// The text in a form that matches whatever its letter case and the composition of its accents.
function searchable(text) {
  return text.normalize("NFC").toLowerCase();
}

// Shows the box that keeps only the rows which have every word typed into it.
function addFilter(listing) {
  const box = listing.querySelector(".filter");
  if (!box) {
    return;
  }
  const input = box.querySelector("input");
  const counter = box.querySelector("output");
  const rows = [...listing.querySelector("tbody").rows];
  const textOf = new Map(rows.map((row) => [row, searchable(row.textContent)]));

  input.addEventListener("input", () => {
    const words = searchable(input.value).match(/\S+/g) ?? [];
    for (const row of rows) {
      row.hidden = !words.every((word) => textOf.get(row).includes(word));
    }
    const shown = rows.filter((row) => !row.hidden);
    counter.value = words.length > 0 ? `${shown.length} of ${rows.length}` : "";
  });
  box.hidden = false;
}

// Sorting

// Makes each column's head a button that sorts by that column.
function addSorting(listing) {
  const heads = [...listing.querySelectorAll("thead th")];
  for (const head of heads) {
    const button = document.createElement("button");
    button.append(...head.childNodes);
    head.append(button);
    button.addEventListener("click", () => {
      const order = nextSortOrder(head);
      for (const other of heads) {
        other.removeAttribute("aria-sort");
      }
      head.setAttribute("aria-sort", order);
      sortRows(listing.querySelector("tbody"), head, order);
    });
  }
}

// At first numbers go from the largest and text from A. Each further click turns the order round.
function nextSortOrder(head) {
  const order = head.getAttribute("aria-sort");
  if (order === null) {
    return head.classList.contains("number") ? "descending" : "ascending";
  }
  return order === "ascending" ? "descending" : "ascending";
}

function sortRows(body, head, order) {
  const collator = new Intl.Collator(undefined, { numeric: true });
  // The collator would read 1,200 as two numbers.
  const ignored = head.classList.contains("number") ? "," : "\n";
  const keyOf = (row) => row.cells[head.cellIndex].textContent.trim().replaceAll(ignored, "");
  const rows = [...body.rows];
  if (order === "ascending") {
    rows.sort((first, second) => collator.compare(keyOf(first), keyOf(second)));
  } else {
    rows.sort((first, second) => collator.compare(keyOf(second), keyOf(first)));
  }
  body.append(...rows);
}

// Zooming

const ZOOM_STEP = 1.4;

// Puts buttons above a picture. While the picture has the focus, +, - and 0 do what they do.
function addZoom(picture) {
  const svg = picture.querySelector("svg");
  const resize = (width) => {
    svg.style.maxWidth = "none";
    svg.style.width = width;
  };
  const zoom = (factor) => resize(`${Math.max(100, svg.getBoundingClientRect().width * factor)}px`);
  const actions = [
    { key: "+", label: "Zoom in", run: () => zoom(ZOOM_STEP) },
    { key: "-", label: "Zoom out", run: () => zoom(1 / ZOOM_STEP) },
    { key: "0", label: "Fit", run: () => resize(`min(100%, ${svg.getAttribute("width")})`) },
  ];
  const bar = document.createElement("p");
  bar.className = "zoom";
  for (const action of actions) {
    const button = document.createElement("button");
    button.type = "button";
    button.textContent = action.label;
    button.title = `Key: ${action.key}`;
    button.addEventListener("click", action.run);
    bar.append(button);
  }
  picture.before(bar);
  picture.addEventListener("keydown", (event) => {
    if (!isBrowserShortcut(event)) {
      actions.find((action) => action.key === event.key)?.run();
    }
  });
}

// The theme

function addThemeSwitch(button) {
  const settings = document.documentElement.dataset;
  settings.theme = storedTheme();
  button.hidden = false;
  button.addEventListener("click", () => {
    const shown = settings.theme || systemTheme();
    settings.theme = shown === "dark" ? "light" : "dark";
    storeTheme(settings.theme);
  });
}

function systemTheme() {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

// The reader's earlier choice, or "" to follow the system.
function storedTheme() {
  try {
    return localStorage.getItem(THEME_STORAGE_KEY) ?? "";
  } catch {
    return "";
  }
}

function storeTheme(theme) {
  try {
    localStorage.setItem(THEME_STORAGE_KEY, theme);
  } catch {
    // A page opened from disk may be refused storage. The choice then lasts for that page only.
  }
}

// Keys

function followShortcutKey(event) {
  if (event.target.matches("input")) {
    // The first Escape is the browser's, and empties the box. The second leaves it.
    if (event.key === "Escape" && event.target.value === "") {
      event.target.blur();
    }
  } else if (event.key === "/") {
    event.preventDefault();
    document.querySelector(".filter input")?.focus();
  } else if (!isBrowserShortcut(event)) {
    const links = [...document.querySelectorAll("[data-key]")];
    links.find((link) => link.dataset.key === event.key)?.click();
  }
}

// Ctrl and Alt together are AltGr, which many keyboards need for [ and ].
function isBrowserShortcut(event) {
  return event.metaKey || event.ctrlKey !== event.altKey;
}

for (const listing of document.querySelectorAll(".listing")) {
  addFilter(listing);
  addSorting(listing);
}
document.querySelectorAll(".picture").forEach(addZoom);
addThemeSwitch(document.getElementById("theme"));
document.addEventListener("keydown", followShortcutKey);
