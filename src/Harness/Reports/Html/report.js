const filter = document.getElementById("filter");
const problems = document.getElementById("problems");

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/);
  for (const item of document.querySelectorAll("[data-run]")) {
    const text = item.dataset.run.toLowerCase();
    item.hidden = !words.every(word => text.includes(word)) || (problems.checked && item.dataset.verdict === "pass");
  }
  for (const study of document.querySelectorAll("section")) {
    study.hidden = !study.querySelector(".run:not([hidden])");
  }
}

function openLinkedRun() {
  const run = document.getElementById(location.hash.slice(1));
  if (run?.matches("details")) {
    run.open = true;
    run.scrollIntoView();
  }
}

let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("details:not([open], .claims > *)")];
  openedForPrint.forEach(details => details.open = true);
});
addEventListener("afterprint", () => openedForPrint.forEach(details => details.open = false));
addEventListener("hashchange", openLinkedRun);
filter.addEventListener("input", applyFilter);
problems.addEventListener("change", applyFilter);
openLinkedRun();
