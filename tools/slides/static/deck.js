// Typeset the mathematics, fit each slide to its page, and only then start reveal.js.

const SMALLEST = 0.4; // of the full type size
// Pictures give way to text down to this size; then the text shrinks.
const [PICTURE_WIDTH, PICTURE_HEIGHT] = [770, 340];

// The speaker's window gets a copy of the notes' HTML, but none of this page's styles.
const NOTES_STYLE = `<style>
  .speaker-controls-notes mjx-assistive-mml { display: none; }
  .speaker-controls-notes mjx-container svg { overflow: visible; }
  .speaker-controls-notes mjx-container[display] { display: block; margin: 1em 0; text-align: center; }
  .speaker-controls-notes img { max-width: 100%; }
</style>`;

const tooWide = (element) => element.scrollWidth > element.clientWidth;
const tooTall = (element) => element.scrollHeight > element.clientHeight;

// Find by bisection the largest type at which the element fits.
function shrink(element, overflows) {
  const fitsAt = (scale) => {
    element.style.setProperty("--scale", scale);
    return !overflows();
  };
  if (fitsAt(1) || !fitsAt(SMALLEST)) return;
  let [small, large] = [SMALLEST, 1];
  while (large - small > 0.02) {
    const middle = (small + large) / 2;
    if (fitsAt(middle)) small = middle;
    else large = middle;
  }
  fitsAt(small);
}

function fit(sheet) {
  const body = sheet.querySelector(".body");
  const pictures = [...body.querySelectorAll("img.picture")];
  const isTall = (picture) => picture.naturalHeight > 0.6 * picture.naturalWidth;
  const isAlone = !body.querySelector(":scope > :not(.picture, .caption, .printed)");
  if (pictures.length === 1 && isTall(pictures[0]) && isAlone) return sheet.classList.add("tall");
  for (const picture of pictures) {
    const atFullWidth = (body.clientWidth * picture.naturalHeight) / picture.naturalWidth;
    const least = Math.max(PICTURE_HEIGHT, (atFullWidth * PICTURE_WIDTH) / body.clientWidth);
    picture.style.minHeight = `${Math.min(atFullWidth, least / pictures.length)}px`;
  }
  for (const heading of sheet.querySelectorAll(":scope > h2")) {
    shrink(heading, () => tooWide(heading));
  }
  // One long line of code or mathematics shrinks alone, and leaves the prose large.
  const unbreakable = body.querySelectorAll("pre, table, div.math");
  shrink(body, () => {
    for (const block of unbreakable) shrink(block, () => tooWide(block));
    return tooTall(body) || tooWide(body);
  });
}

// While a control has the focus, the keys are its own. The pointer takes no focus with it, so that
// after a drag the lecturer's clicker still turns the page.
function shareTheKeys(panel) {
  panel.dataset.preventSwipe = "";
  panel.addEventListener("keydown", (event) => {
    if (["Escape", "PageUp", "PageDown"].includes(event.key)) event.target.blur();
    if (event.key.startsWith("Page")) event.preventDefault();
    else event.stopPropagation();
  });
  let byPointer = false;
  panel.addEventListener("pointerdown", () => (byPointer = true));
  panel.addEventListener("keydown", () => (byPointer = false));
  for (const kind of ["click", "change"]) {
    panel.addEventListener(kind, ({ target }) => {
      const isOpenMenu = kind === "click" && target.matches("select");
      if (byPointer && !isOpenMenu) target.blur();
    });
  }
}

function revealOnClick(event) {
  const isBusy = event.target.closest(".sliders, a") || !getSelection().isCollapsed;
  if (!isBusy && !Reveal.isOverview()) Reveal.nextFragment();
}

async function start() {
  await MathJax.startup.defaultPageReady();
  await Promise.allSettled([
    ...[...document.fonts].map((font) => font.load()),
    ...[...document.images].map((image) => image.decode()),
  ]);
  for (const sheet of document.querySelectorAll(".sheet")) {
    sheet.parentElement.style.display = "block"; // a hidden slide has no size
    fit(sheet);
    sheet.parentElement.style.display = "";
  }
  for (const notes of document.querySelectorAll("aside.notes")) {
    notes.insertAdjacentHTML("beforeend", NOTES_STYLE);
  }
  document.querySelectorAll(".sliders").forEach(shareTheKeys);
  document.querySelector(".slides").addEventListener("click", revealOnClick);
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    maxScale: 10,
    center: false,
    controls: false,
    hash: true,
    transition: "none",
    scrollActivationWidth: null,
    pdfMaxPagesPerSlide: 1,
    pdfSeparateFragments: false,
    plugins: [RevealNotes],
  });
  // The speaker's window waits only for the first of its two previews. Ask it to place this one too.
  if (Reveal.isSpeakerNotes()) {
    parent.postMessage(JSON.stringify({ namespace: "reveal", eventName: "ready" }), "*");
  }
}

MathJax.startup = { pageReady: start };
