// Keeps a page fresh while work is going on, and the overview always. Everything works without it.
"use strict";

const LIVE_MS = 1500;
const WATCHED_MS = 10000;
const TYPING_MS = 3000;
const UNANSWERED = "Deposit Services is not answering, so this page is out of date. It carries on when the service is back.";
const FOCUSABLE = "a, button, input, select, textarea, summary";
const main = () => document.getElementById("main");
const isWatched = () => "watched" in main().dataset;
let editedAt = null;

// What someone has typed or ticked is never taken away. The overview has little of that, and carries it over.
function isInUse() {
  return isWatched()
    ? editedAt !== null && Date.now() - editedAt < TYPING_MS
    : editedAt !== null || document.activeElement.matches("input, select");
}

async function refresh() {
  if (!document.hidden && !isInUse()) {
    tellIfOutOfDate(await reload().catch(() => false));
  }
  schedule();
}

function tellIfOutOfDate(isAnswered) {
  const notice = document.getElementById("unanswered");
  if (notice && notice.hidden !== isAnswered) {
    notice.hidden = isAnswered;
    notice.textContent = isAnswered ? "" : UNANSWERED;
  }
}

async function reload() {
  const response = await fetch(location.href, {signal: AbortSignal.timeout(60000)});
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("main");
  if (response.redirected) {
    location.reload();
  } else if (response.ok && fresh && !isInUse()) {
    show(fresh);
  }
  return response.ok;
}

// Carries over which details are open, the search, the ticks, and where the keyboard is.
function show(fresh) {
  const old = main();
  const open = Array.from(old.querySelectorAll("details"), details => details.open);
  fresh.querySelectorAll("details").forEach((details, index) => { details.open = Boolean(open[index]); });
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  const before = announcement(old);
  if (isWatched()) {
    // A box's value holds the state that it showed, so a case that has changed loses its tick.
    const ticked = Array.from(old.querySelectorAll(":checked"), box => box.value);
    fresh.querySelectorAll("[type=checkbox]").forEach(box => { box.checked = ticked.includes(box.value); });
    fresh.querySelector("[role=search]").replaceWith(old.querySelector("[role=search]"));
  }
  old.replaceWith(fresh);
  if (focused) {
    const twin = element => element.isEqualNode(focused);
    Array.from(fresh.querySelectorAll(FOCUSABLE)).find(twin)?.focus({preventScroll: true});
  }
  if (announcement(fresh) !== before) {
    document.getElementById("announcer").textContent = announcement(fresh);
  }
}

function announcement(page) {
  return page.querySelector("[data-announce]")?.textContent ?? "";
}

function schedule() {
  if (main().dataset.live || isWatched()) {
    setTimeout(refresh, main().dataset.live ? LIVE_MS : WATCHED_MS);
  }
}

document.querySelector("[data-print]")?.addEventListener("click", () => print());
document.addEventListener("input", () => { editedAt = Date.now(); });
schedule();
