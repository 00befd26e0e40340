// Reply to an answer. The replies, and the numbers that each is for, come from the library.

function parseNumber(text) {
  const number = String.raw`([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
  const found = text.trim().replace("−", "-").match(RegExp(`^${number}(?:\\s*/\\s*${number})?$`, "i"));
  return found ? Number(found[1]) / Number(found[2] ?? 1) : NaN;
}

// As Python's format "g" writes it.
function inShort(value) {
  const [digits, power] = value.toExponential(5).split("e").map(Number);
  if (power >= -4 && power < 6) return String(Number(value.toPrecision(6)));
  return `${digits}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}

function judgeNumber(bands, text) {
  const value = parseNumber(text);
  if (!Number.isFinite(value)) return [null, "write one number, such as 0.35, 2e-3 or 1/3."];
  const [, , passed, message] = bands.find(([low, high]) => low <= value && value <= high);
  return [passed, message.replace("{value}", inShort(value))];
}

function addReplies(form) {
  const replies = JSON.parse(form.dataset.replies);
  const [field, output] = [form.querySelector("input"), form.querySelector("output")];
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [passed, message] = field
      ? judgeNumber(replies, field.value)
      : replies[event.submitter.value];
    for (const button of form.querySelectorAll("button[value]")) {
      button.ariaPressed = button === event.submitter;
    }
    output.dataset.passed = passed;
    const mark = { true: "✓", false: "✗", null: "○" }[passed];
    output.textContent = `${mark} ${form.getAttribute("aria-label")}: ${message}`;
    output.scrollIntoView({ block: "nearest" });
  });
  field?.addEventListener("input", () => (output.textContent = ""));
  form.hidden = false;
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("form.answer").forEach(addReplies);
});
