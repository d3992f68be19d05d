{# The report's script comes first, for the keys and the theme switch. #}
{% include "script.js" %}

// Keeps the results (#live) in step with what is typed and with the files. The server makes every page whole,
// so this only fetches the page again and swaps that one region.

const POLL_MS = 400;
const TYPING_PAUSE_MS = 150;

// The form whose fields are looked up as they are typed, on the pages that have one.
const searchForm = document.querySelector("form[data-live]");

let currentAddress = startingAddress();
let isFetching = false;
let needsFetching = false;

function liveRegion() {
  return document.getElementById("live");
}

function typedAddress() {
  const fields = new URLSearchParams(new FormData(searchForm));
  return `${searchForm.getAttribute("action")}?${fields}`;
}

function startingAddress() {
  // A page that answers a refused POST has no query, so the fields tell where it stands.
  if (searchForm && !location.search) return typedAddress();
  return location.pathname + location.search;
}

// Fetching results

// One request at a time, so that fast typing makes no queue and answers cannot overtake each other.
async function refresh() {
  needsFetching = true;
  if (isFetching) return;
  isFetching = true;
  try {
    while (needsFetching) {
      needsFetching = false;
      showResults(await fetchResults(currentAddress));
    }
  } catch {
    showServerStopped();
  } finally {
    isFetching = false;
  }
}

async function fetchResults(address) {
  const response = await fetch(address);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.getElementById("live") ?? failureRegion(response);
}

function failureRegion(response) {
  const region = liveRegion().cloneNode();
  region.textContent = `The server could not answer: ${response.status} ${response.statusText}`;
  return region;
}

// A slow search, for near misses or changed words, is asked for once typing pauses.
// The next keystroke makes the server drop it.
function fetchPendingReason() {
  const link = document.getElementById("pending");
  if (!link) return;
  const isStillWanted = () => link.isConnected && !isFetching;
  setTimeout(async () => {
    if (!isStillWanted()) return;
    // If the server has stopped, the next poll says so.
    const results = await fetchResults(link.href).catch(() => null);
    if (results && isStillWanted()) showResults(results);
  }, TYPING_PAUSE_MS);
}

// Showing results

// The user keeps their place: the focus, the open sections and the step along a word.
function showResults(fresh) {
  const old = liveRegion();
  const focusedAt = controlsIn(old).indexOf(document.activeElement);
  for (const section of old.querySelectorAll("details[open]")) {
    fresh.querySelector(`#${section.id}`)?.setAttribute("open", "");
  }
  for (const control of fresh.querySelectorAll("[autofocus]")) {
    control.removeAttribute("autofocus");
  }
  old.replaceWith(fresh);

  const oldSlider = old.querySelector("#step");
  const freshSlider = fresh.querySelector("#step");
  if (oldSlider && freshSlider) freshSlider.value = oldSlider.value;
  if (focusedAt >= 0) controlsIn(fresh)[focusedAt]?.focus({ preventScroll: true });
  showStep();
  fetchPendingReason();
}

function controlsIn(region) {
  return [...region.querySelectorAll("a, button, summary, input")];
}

// Shows the caption that the slider points to, and lights its node, edge and pair.
function showStep() {
  const stepper = document.getElementById("stepper");
  if (!stepper) return;
  const step = stepper.querySelector("#step").valueAsNumber;
  const captions = [...stepper.querySelectorAll(".step")];
  for (const [number, caption] of captions.entries()) {
    caption.hidden = number !== step;
  }
  const { node, edge } = captions[step].dataset;
  for (const part of stepper.querySelectorAll("g[id]")) {
    part.classList.toggle("now", part.id === node || part.id === edge);
  }
  for (const cell of stepper.querySelectorAll("[data-step]")) {
    cell.classList.toggle("now", Number(cell.dataset.step) === step);
  }
}

// Following the files

async function poll() {
  try {
    if (!document.hidden) await checkStatus();
  } catch {
    showServerStopped();
  }
  setTimeout(poll, POLL_MS);
}

async function checkStatus() {
  const response = await fetch("/status");
  const status = await response.json();
  showBadge("status", status.tone, `Specs: ${status.text}`);
  const [outputsTone, outputsText] = status.outputs;
  if (outputsText) showBadge("outputs", outputsTone, outputsText);

  const region = liveRegion();
  if (status.version !== region.dataset.version && !region.hasAttribute("data-frozen")) await refresh();
}

function showBadge(id, tone, text) {
  const badge = document.getElementById(id);
  badge.className = `badge ${tone}`;
  badge.hidden = false;
  // A screen reader would announce the same text again each time that it was set.
  if (badge.textContent !== text) badge.textContent = text;
}

function showServerStopped() {
  showBadge("status", "failed", "The server has stopped");
}

// The keyboard

function searchAsTyped() {
  currentAddress = typedAddress();
  history.replaceState(null, "", currentAddress);
  for (const message of document.querySelectorAll("[data-once]")) {
    message.remove();
  }
  refresh();
}

// Its button would save what was previewed, which is no longer what the fields show.
function dropPreview() {
  document.getElementById("preview")?.remove();
}

function leaveFieldOnEscape(event) {
  if (event.key === "Escape" && event.target.matches("input, select")) {
    // Escape would otherwise empty a search field.
    event.preventDefault();
    event.target.blur();
  }
}

// A letter or digit chooses an option in a list, and must not act as one of the page's keys too.
function keepCharacterKeys(event) {
  if (event.key.length === 1) event.stopPropagation();
}

// Typing a revision chooses it. This runs before the form's own listener, which reads the choice.
function chooseRevision() {
  searchForm.elements.since.value = "revision";
}

document.querySelector("input.revision")?.addEventListener("input", chooseRevision);
if (searchForm) {
  searchForm.addEventListener("input", searchAsTyped);
  searchForm.addEventListener("submit", (event) => event.preventDefault());
}
document.getElementById("entry")?.addEventListener("input", dropPreview);
document.addEventListener("input", showStep);
document.addEventListener("keydown", leaveFieldOnEscape);
for (const select of document.querySelectorAll("select")) {
  select.addEventListener("keydown", keepCharacterKeys);
}

showStep();
document.getElementById("stepper")?.closest("details").scrollIntoView();
fetchPendingReason();
poll();
