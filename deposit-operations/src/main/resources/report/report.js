const form = document.querySelector("form");
const field = id => document.getElementById(id);
const rows = Array.from(document.querySelectorAll("#entries tbody tr"), row => ({row, text: row.textContent.toLowerCase()}));

function filter() {
  const words = field("search").value.toLowerCase().split(/\s+/);
  const chosen = (row, id) => field(id).value === "" || field(id).value === row.dataset[id];
  for (const {row, text} of rows) {
    row.hidden = !(words.every(word => text.includes(word)) && chosen(row, "repository") && chosen(row, "status")
        && (!field("needy").checked || "attention" in row.dataset));
  }
  field("shown").textContent = "Showing " + rows.filter(({row}) => !row.hidden).length + " of " + rows.length;
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", event => event.preventDefault());
filter();
