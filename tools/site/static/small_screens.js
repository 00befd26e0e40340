// Fit the formulas and the pictures to the page's width, and let a picture be enlarged.

const SMALLEST_FORMULA = 0.6; // of the full size; one that is wider still scrolls
const PHONE = matchMedia("(max-width: 640px)"); // as in course.css

function fitFormulas() {
  for (const block of document.querySelectorAll("article div.math")) {
    let scale = 1;
    do block.style.fontSize = `${scale}em`;
    while (block.scrollWidth > block.clientWidth && (scale -= 0.025) >= SMALLEST_FORMULA);
  }
}

// A window on the picture for each of its panels. course.css stacks them, at a legible size.
function addPanels(figure) {
  if (!PHONE.matches || figure.querySelector(".panels")) return;
  const { top, edges } = JSON.parse(figure.dataset.parts);
  const picture = figure.querySelector("img");
  const widths = edges.slice(1).map((right, n) => right - edges[n]);
  const copies = widths.map(() => element("img", { loading: "lazy", alt: "", src: picture.src }));
  const panels = element("span", { className: "panels", role: "img", ariaLabel: picture.alt });
  const height = picture.getAttribute("height") / picture.getAttribute("width");
  panels.style = `--top: ${top}; --height: ${height}; --widest: ${Math.max(...widths)}`;
  for (const [n, copy] of copies.entries()) {
    panels.append(element("span", { style: `--left: ${edges[n]}; --width: ${widths[n]}` }, copy));
  }
  new MutationObserver(() => {
    for (const copy of copies) copy.src = picture.src;
  }).observe(picture, { attributeFilter: ["src"] });
  picture.after(panels);
  const link = panels.parentElement;
  new ResizeObserver(() => {
    figure.classList.toggle("scrolls", link.scrollWidth > link.clientWidth);
  }).observe(link);
}

// The figure itself moves into the dialog, so that its sliders work there too.
function enlarge(figure) {
  const place = element("div");
  place.style.height = `${figure.offsetHeight}px`;
  const close = element("button", { className: "close", onclick: () => dialog.close() }, "Close");
  const dialog = element("dialog", { className: "enlarged", ariaLabel: "Enlarged picture" }, close);
  dialog.addEventListener("close", () => {
    place.replaceWith(figure);
    dialog.remove();
    figure.querySelector("a").focus({ preventScroll: true });
  });
  figure.replaceWith(place);
  dialog.append(figure);
  document.body.append(dialog);
  dialog.showModal();
}

document.addEventListener("DOMContentLoaded", () => {
  for (const figure of document.querySelectorAll("figure.drawn")) {
    addPanels(figure);
    PHONE.addEventListener("change", () => addPanels(figure));
    // With scripts off, the link opens the picture's file.
    figure.querySelector("a").addEventListener("click", (event) => {
      event.preventDefault();
      if (!figure.closest("dialog")) enlarge(figure);
    });
  }
});

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  fitFormulas();
  addEventListener("resize", fitFormulas);
  document.addEventListener("toggle", fitFormulas, true); // a folded formula has no width
  document.documentElement.classList.add("fitted");
});
