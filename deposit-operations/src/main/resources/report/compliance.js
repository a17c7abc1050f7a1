// Shows the rows of the count that the address names. Without a script, all rows show.
const rows = Array.from(document.querySelectorAll("#papers tbody tr"));
const heading = document.getElementById("list");

function show() {
  const chosen = new URLSearchParams(location.hash.slice(1));
  const funder = chosen.get("of") ?? "";
  const count = chosen.get("count") ?? "";
  for (const row of rows) {
    row.hidden = (funder !== "" && row.dataset.funder !== funder) || (count !== "" && !row.dataset.counts.split(" ").includes(count));
  }
  const names = [
    Array.from(document.querySelectorAll("#funders tbody tr")).find(row => row.dataset.funder === funder)?.querySelector("span").textContent,
    Array.from(document.querySelectorAll("#totals li")).find(tile => tile.dataset.count === count)?.dataset.label,
  ].filter(Boolean);
  const shown = rows.filter(row => !row.hidden).length;
  document.getElementById("shown").textContent =
      `${names.join(" · ") || "All"}: ${shown.toLocaleString("en")} ${shown === 1 ? "row" : "rows"}`;
  document.getElementById("all").hidden = funder === "" && count === "";
}

if (heading) {
  show();
  addEventListener("hashchange", () => {
    show();
    heading.focus();
    heading.scrollIntoView();
  });
}
