{% include "script.js" %}

const POLL_MS = 400;
const PAUSE_MS = 150;
const live = () => document.getElementById("live");
const search = document.querySelector("form[data-live]");

// A page that answers a refused POST has no query, so the fields tell where it stands.
const typedAddress = () => `${search.getAttribute("action")}?${new URLSearchParams(new FormData(search))}`;
let address = search && !location.search ? typedAddress() : location.pathname + location.search;
let fetching = false;
let again = false;

// One request at a time, so that fast typing makes no queue and answers cannot overtake each other.
async function refresh() {
  again = true;
  if (fetching) return;
  fetching = true;
  try {
    while (again) {
      again = false;
      swap(await results(address));
    }
  } catch {
    showStatus("failed", "The server has stopped");
  } finally {
    fetching = false;
  }
}

async function results(from) {
  const response = await fetch(from);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.getElementById("live") ?? failure(response);
}

// A slow search for near misses is asked for once typing pauses. The next keystroke makes the server drop it.
function awaitReason() {
  const link = document.getElementById("pending");
  const current = () => link.isConnected && !fetching;
  if (!link) return;
  setTimeout(async () => {
    const fresh = current() && await results(link.href).catch(() => null);
    if (fresh && current()) swap(fresh);
  }, PAUSE_MS);
}

function failure(response) {
  const region = live().cloneNode();
  region.textContent = `The server could not answer: ${response.status} ${response.statusText}`;
  return region;
}

function swap(fresh) {
  const old = live();
  const controls = (region) => [...region.querySelectorAll("a, button, summary, input")];
  const focused = controls(old).indexOf(document.activeElement);
  const step = old.querySelector("#step")?.value;
  for (const open of old.querySelectorAll("details[open]")) fresh.querySelector(`#${open.id}`)?.setAttribute("open", "");
  for (const each of fresh.querySelectorAll("[autofocus]")) each.removeAttribute("autofocus");
  old.replaceWith(fresh);
  if (step && fresh.querySelector("#step")) fresh.querySelector("#step").value = step;
  controls(fresh)[focused]?.focus({ preventScroll: true });
  showStep();
  awaitReason();
}

function showStep() {
  const stepper = document.getElementById("stepper");
  if (!stepper) return;
  const at = stepper.querySelector("#step").valueAsNumber;
  const steps = [...stepper.querySelectorAll(".step")];
  steps.forEach((step, number) => { step.hidden = number !== at; });
  const { node, edge } = steps[at].dataset;
  for (const part of stepper.querySelectorAll("g[id], [data-step]")) {
    part.classList.toggle("now", [node, edge].includes(part.id) || part.dataset.step === `${at}`);
  }
}

function showStatus(tone, text, id = "status") {
  const status = document.getElementById(id);
  status.className = `badge ${tone}`;
  status.hidden = false;
  if (status.textContent !== text) status.textContent = text;
}

// A preview is frozen: it shows the file as it was read, and saving checks that it still is so.
async function poll() {
  try {
    if (!document.hidden) {
      const { version, tone, text, outputs } = await (await fetch("/status")).json();
      showStatus(tone, `Specs: ${text}`);
      if (outputs?.[1]) showStatus(...outputs, "outputs");
      if (version !== live().dataset.version && !("frozen" in live().dataset)) await refresh();
    }
  } catch {
    showStatus("failed", "The server has stopped");
  }
  setTimeout(poll, POLL_MS);
}

search?.addEventListener("input", () => {
  address = typedAddress();
  history.replaceState(null, "", address);
  for (const message of document.querySelectorAll("[data-once]")) message.remove();
  refresh();
});
search?.addEventListener("submit", (event) => event.preventDefault());
document.getElementById("entry")?.addEventListener("input", () => document.getElementById("preview")?.remove());
document.addEventListener("input", showStep);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && event.target.matches("input, select")) {
    event.preventDefault();
    event.target.blur();
  }
});
for (const select of document.querySelectorAll("select")) {
  select.addEventListener("keydown", (event) => event.key.length === 1 && event.stopPropagation());
}

showStep();
document.getElementById("stepper")?.closest("details").scrollIntoView();
awaitReason();
poll();
