// Keeps a page fresh while work is going on. Everything works without it.
"use strict";

const INTERVAL_MS = 1500;
const FOCUSABLE = "a, button, input, select, textarea, summary";
const main = () => document.getElementById("main");
let edited = false;

async function refresh() {
  try {
    if (!document.hidden && !edited) {
      const response = await fetch(location.href);
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("main");
      if (response.redirected) {
        location.reload();
      } else if (response.ok && fresh && !edited && !document.activeElement.matches("input, select")) {
        show(fresh);
      }
    }
  } catch (serviceIsAway) {
    // It may be back at the next try.
  }
  schedule();
}

// Carries over which details are open and where the keyboard is.
function show(fresh) {
  const old = main();
  const open = Array.from(old.querySelectorAll("details"), details => details.open);
  fresh.querySelectorAll("details").forEach((details, index) => { details.open = Boolean(open[index]); });
  const focused = old.contains(document.activeElement) ? document.activeElement : null;
  const before = announcement(old);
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
  if (main().dataset.live) {
    setTimeout(refresh, INTERVAL_MS);
  }
}

// What someone has typed or ticked is never taken away.
document.addEventListener("input", () => { edited = true; });
schedule();
