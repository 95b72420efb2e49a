// Adds and removes rows. A removed row leaves a gap in the indices, which the server closes up.
const template = document.querySelector("#new-row");
let added = 0;

document.querySelector("#add-row")?.addEventListener("click", () => {
  const from = Number(template.dataset.index);
  const to = from + added++;
  const rows = document.querySelector("#rows");
  rows.insertAdjacentHTML(
    "beforeend",
    template.innerHTML.replaceAll(`[${from}]`, `[${to}]`).replaceAll(`-${from}-`, `-${to}-`),
  );
  rows.lastElementChild.querySelector("input").focus();
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-remove]")) target.closest(".row").remove();
});
