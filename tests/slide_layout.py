"""Open a deck, and find the slides that overflow, are too full to read, or are nearly empty."""

# The least that can be read from the back of a hall, in pixels of a 1280 x 720 slide.
SMALLEST = {"heading": 30, "prose": 24, "formula or table": 22, "code": 18, "figure": 760}

MEASURE_SLIDES = """() => Reveal.getSlides().map((slide, index) => {
    Reveal.slide(index);
    const all = (selector) => [...slide.querySelectorAll(selector)];
    const type = (selector) => all(selector).map((e) => parseFloat(getComputedStyle(e).fontSize));
    const body = slide.querySelector(".body");
    const room = (slide.querySelector(".tall") ?? body).getBoundingClientRect();
    const outside = (element) => {
        const box = element.getBoundingClientRect();
        return box.right > room.right + 1 || box.bottom > room.bottom + 1 || box.top < room.top - 1;
    };
    const cut = (element) => element.scrollWidth > element.clientWidth + 1;
    const drawnWidth = (image) => Math.min(
        image.clientWidth, image.clientHeight * image.naturalWidth / image.naturalHeight
    );
    return {
        name: `slide ${index + 1} (${slide.innerText.replace(/\\s+/g, " ").slice(0, 70)})`,
        overflows: room.bottom > innerHeight
            || all(".body > *, .body mjx-container > svg").some(outside)
            || all(".sheet > :is(h1, h2), .body > *, .body pre").some(cut),
        lines: slide.querySelector(".opening, .exercise") ? Infinity : all(".body > *")
            .reduce((sum, block) => sum + block.offsetHeight, 0)
            / parseFloat(getComputedStyle(body).lineHeight),
        sizes: {
            "heading": type(".sheet > :is(h1, h2)"),
            "prose": type(".body :is(p, li)"),
            "formula or table": type(".body :is(div.math, table)"),
            "code": type(".body pre"),
            "figure": all(".body img.picture").map(drawnWidth),
        },
    };
})"""


def layout_faults(page):
    faults = []
    for slide in page.evaluate(MEASURE_SLIDES):
        if slide["overflows"]:
            faults.append(f"{slide['name']} overflows")
        if slide["lines"] < 2.75:
            faults.append(f"{slide['name']} has two lines or fewer")
        for kind, sizes in slide["sizes"].items():
            if sizes and not min(sizes) >= SMALLEST[kind]:
                faults.append(f"{slide['name']} is too full: {kind} shrunk to {min(sizes):.0f} px")
    return faults


def show(page, deck):
    page.goto(deck.as_uri())
    page.wait_for_selector(".reveal.ready")
