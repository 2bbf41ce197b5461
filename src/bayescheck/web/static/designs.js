// Sends a corrected design and brings the report up to date in place, so that focus and scroll position stay.
import { fetchPage, wasChanged } from "./server.js";

const TOAST_TIME = 6000; // ms
const status = document.getElementById("status");
const unsent = new Map();
let sending = false;
let toastTimer;

function tell(text, stays = false) {
  clearTimeout(toastTimer);
  status.textContent = text;
  if (!stays) toastTimer = setTimeout(() => (status.textContent = ""), TOAST_TIME);
}

// Changes `old` into `fresh`, keeping the nodes that both have.
function update(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.id !== fresh.id || !(old instanceof Element)) return old.replaceWith(fresh);
  if (old.id === "articles") return replaceArticleTable(old, fresh);
  for (const { name } of [...old.attributes]) if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  const [olds, freshes] = [[...old.childNodes], [...fresh.childNodes]];
  // A remark may come or go above the drop-down, so the nodes from there on are paired from the end.
  while (olds.length !== freshes.length && olds.length && freshes.length && holdsDropDown(olds) && holdsDropDown(freshes)) {
    update(olds.pop(), freshes.pop());
  }
  const end = olds.at(-1)?.nextSibling ?? (olds.length ? null : old.firstChild);
  olds.forEach((node, place) => (place < freshes.length ? update(node, freshes[place]) : node.remove()));
  freshes.slice(olds.length).forEach((node) => old.insertBefore(node, end));
}

function holdsDropDown(nodes) {
  return nodes.some((node) => node.matches?.(".design"));
}

// The report's own script sorts and filters this table from what it read at the start, so it must run again.
function replaceArticleTable(old, fresh) {
  const values = [...old.querySelectorAll("input, select")].map((control) => control.value);
  const order = [...old.querySelectorAll("thead th")].map((header) => header.getAttribute("aria-sort"));
  old.replaceWith(fresh);
  fresh.querySelectorAll("input, select").forEach((control, place) => (control.value = values[place]));
  const script = Object.assign(document.createElement("script"), { src: "/report.js" });
  script.onload = () => {
    fresh.querySelectorAll("thead th").forEach((header, column) => {
      for (let clicks = 0; clicks < 2 && order[column] && header.getAttribute("aria-sort") !== order[column]; clicks++) {
        header.querySelector("button").click();
      }
    });
    script.remove();
  };
  document.head.append(script);
}

function show(page, select) {
  const fresh = page.querySelector("main.report");
  if (!fresh) throw new Error(page.getElementById("problem")?.textContent ?? "The design could not be changed.");
  const top = select.getBoundingClientRect().top;
  update(document.getElementById("tools"), page.getElementById("tools"));
  update(document.querySelector("main.report"), fresh);
  scrollBy(0, select.getBoundingClientRect().top - top);
  tell(`Recalculated. ${select.closest(".result").querySelector(".plain").textContent}`);
}

async function send(target) {
  unsent.set(target.dataset.resultId, target);
  if (sending) return; // arrow keys change a drop-down faster than the server answers
  sending = true;
  tell("Recalculating…", true);
  try {
    while (unsent.size) {
      const selects = [...unsent.values()];
      unsent.clear();
      const body = new URLSearchParams(selects.map((select) => [select.dataset.resultId, select.value]));
      const page = await fetchPage(document.getElementById("designs").action, { method: "POST", body });
      if (!unsent.size) show(page, selects.at(-1));
    }
  } catch (error) {
    // A drop-down must never show a design that the numbers beside it were not worked out for.
    for (const select of document.querySelectorAll("select[data-result-id]")) {
      select.value = select.querySelector("[selected]").value;
    }
    unsent.clear();
    tell(error.message, true);
  }
  sending = false;
}

document.addEventListener("change", ({ target }) => target.matches("select[data-result-id]") && send(target));
// A design chosen before this script ran fired no event here.
[...document.querySelectorAll("select[data-result-id]")].filter(wasChanged).forEach(send);
