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

// Only the answer is kept, as text. It is judged afresh at each visit.
const KEPT = "epilib answer: ";
const keyOf = (form) => KEPT + form.getAttribute("aria-label");

function reply(form, answer) {
  const replies = JSON.parse(form.dataset.replies);
  const [field, output] = [form.querySelector("input"), form.querySelector("output")];
  const buttons = [...form.querySelectorAll("button[value]")];
  if (field) field.value = answer ?? "";
  for (const button of buttons) button.ariaPressed = button.value === answer;
  output.textContent = output.dataset.passed = "";
  if (answer === null || !(field || Object.hasOwn(replies, answer))) return;
  const [passed, message] = field ? judgeNumber(replies, answer) : replies[answer];
  output.dataset.passed = passed;
  const mark = { true: "✓", false: "✗", null: "○" }[passed];
  output.textContent = `${mark} ${form.getAttribute("aria-label")}: ${message}`;
}

// layout.html sees to it that there is a localStorage, even if it forgets everything.
function addAnswering(forms) {
  const status = element("span", { role: "status" });
  let isKept = !localStorage.isRefused;
  function count() {
    const right = forms.filter((form) => form.querySelector('[data-passed="true"]')).length;
    const where = isKept
      ? "They are kept in this browser, and sent nowhere."
      : "This browser will not keep them, so they go when you leave the page.";
    status.textContent = `Your short answers on this page: ${right} of ${forms.length} right. ${where}`;
  }
  function restore() {
    for (const form of forms) reply(form, localStorage.getItem(keyOf(form)));
    count();
  }
  function clearButton(label, keys) {
    function onclick() {
      if (!confirm(`${label}? This cannot be undone.`)) return;
      for (const key of keys()) localStorage.removeItem(key);
      restore();
    }
    return element("button", { type: "button", onclick }, label);
  }

  for (const form of forms) {
    const [field, output] = [form.querySelector("input"), form.querySelector("output")];
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const answer = (field ?? event.submitter).value;
      reply(form, answer);
      try {
        localStorage.setItem(keyOf(form), answer);
      } catch {
        isKept = false; // the storage is full
      }
      count();
      output.scrollIntoView({ block: "nearest" });
    });
    field?.addEventListener("input", () => (output.textContent = ""));
    form.hidden = false;
  }
  const everywhere = () => Object.keys(localStorage).filter((key) => key.startsWith(KEPT));
  const buttons = [
    clearButton("Clear this page's answers", () => forms.map(keyOf)),
    clearButton("Clear all my answers", everywhere),
  ];
  const panel = element("p", { className: "kept-answers" }, status, ...buttons);
  document.querySelector("article").append(panel);
  restore();
}

document.addEventListener("DOMContentLoaded", () => {
  const forms = [...document.querySelectorAll("form.answer")];
  if (forms.length) addAnswering(forms);
});
