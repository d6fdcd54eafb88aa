// Brings a page's exercises to life, with the buttons that save and clear the answers.

// The feedback on an exercise, if it is for the answer and the seed that the student has now.
// An answer that was right stays right, but a later build of the site may accept what an earlier one refused.
function feedbackOn(box, now) {
  const check = now.checks[box.dataset.exercise];
  if (!check || check.answer !== answerIn(box, now) || check.seed !== seedOf(box, now)) return undefined;
  return check.right || check.build === python.build ? check : undefined;
}

const answerIn = (box, now) => now.answers[box.dataset.exercise] ?? "";
const seedOf = (box, now) => ("drawn" in box.dataset ? now.seed : "");
const isShown = box => Boolean(box.offsetParent);
const isUnchecked = (box, now) => answerIn(box, now).trim() !== "" && !feedbackOn(box, now);

function exercise(box) {
  const name = box.dataset.exercise;
  const [question, solutionLink] = [".question", ".solution a"].map(part => box.querySelector(part));
  const printed = [...question.childNodes];
  const field = make("textarea", { rows: 1, maxLength: 1000, spellcheck: false, autocapitalize: "off" });
  const form = make("form", { autocomplete: "off" }, field, make("button", {}, "Check"));
  const feedback = make("p", { className: "feedback", ariaLive: "polite" });
  const worked = make("p", { className: "worked" });
  field.ariaLabel = `Your answer to exercise ${name}`;
  box.querySelector(".kind").after(form, feedback);
  box.append(worked);
  const ask = connect(box, form);
  let shownSeed = "";
  let lastAsked = null;
  let timer;

  async function showQuestion(seed, kept) {
    worked.replaceChildren();
    if (!seed) return question.replaceChildren(...printed);
    question.replaceChildren(make("p", {}, kept?.seed === seed ? kept.question : "Drawing your election…"));
    if (kept?.seed === seed) return;
    await new Promise(done => setTimeout(done, 300)); // the seed may be half typed
    const reply = shownSeed === seed && (await ask({ call: "draw", name, seed }));
    if (shownSeed !== seed || reply === false) return;
    question.replaceChildren(make("p", {}, reply?.question ?? "Your election could not be drawn. Reload the page."));
    if (reply) work.change(now => (now.questions[name] = { seed, ...reply }));
  }

  async function check() {
    const before = work.read();
    const asked = { seed: seedOf(box, before), answer: answerIn(box, before) };
    lastAsked = JSON.stringify(asked);
    const reply = await ask({ call: "check", name, ...asked });
    if (!reply) return; // the student may press Check, but the page does not try again by itself
    lastAsked = null;
    work.change(now => {
      if (now.seed === before.seed) now.checks[name] = { ...asked, ...reply, build: python.build };
    });
  }

  // The teacher marks every answer, so the page checks every answer too, once it is no longer being typed.
  function checkSoon() {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const now = work.read();
      const isNew = lastAsked !== JSON.stringify({ seed: seedOf(box, now), answer: answerIn(box, now) });
      if (isShown(box) && isUnchecked(box, now) && isNew && field !== document.activeElement) check();
    }, 500);
  }

  work.watch(now => {
    if (field.value !== answerIn(box, now)) field.value = answerIn(box, now);
    const { message = "", right = false } = feedbackOn(box, now) ?? {};
    if (feedback.textContent !== message) feedback.textContent = message;
    box.classList.toggle("right", right);
    if (seedOf(box, now) !== shownSeed && isShown(box)) {
      shownSeed = seedOf(box, now);
      showQuestion(shownSeed, now.questions[name]);
    }
    checkSoon();
  });
  field.addEventListener("input", () => {
    work.change(now => {
      sign(now);
      if (field.value) now.answers[name] = field.value;
      else delete now.answers[name];
    });
  });
  field.addEventListener("blur", checkSoon);
  field.addEventListener("keydown", event => {
    const takesLines = "lines" in box.dataset && !field.value.includes(";");
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || takesLines) return;
    event.preventDefault();
    form.requestSubmit();
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    if (field.value.trim()) check();
    else field.focus();
  });
  solutionLink?.addEventListener("click", async event => {
    const seed = shownSeed;
    if (!seed) return; // the link leads to the solution for the printed election
    event.preventDefault();
    const reply = await ask({ call: "solve", name, seed });
    if (reply && seed === shownSeed) worked.textContent = reply.solution;
  });
}

function buttons(bar, boxes) {
  const shown = () => boxes.filter(isShown);
  bar.hidden = false;
  bar.querySelector(".save").addEventListener("click", () => work.save());
  bar.querySelector(".clear").addEventListener("click", () => {
    if (!confirm("Delete your answers to the exercises on this page?")) return;
    work.change(now => {
      for (const { dataset } of shown()) for (const kept of [now.answers, now.checks]) delete kept[dataset.exercise];
    });
  });
  work.watch(now => {
    const right = shown().filter(box => feedbackOn(box, now)?.right).length;
    const waiting = shown().filter(box => isUnchecked(box, now)).length;
    const unchecked = waiting ? `, and ${waiting} still to be checked` : "";
    const seed = now.seed ? `Your seed is ${now.seed}. ` : "";
    const where = work.unkept ? "This browser cannot keep your answers, so save them before you leave." : "Your answers are kept in this browser.";
    bar.querySelector(".progress").textContent = `${right} of ${shown().length} checked and right${unchecked}. ${seed}${where}`;
  });
}

if (python.canStart) {
  const boxes = [...document.querySelectorAll(".exercise[data-exercise]")];
  boxes.forEach(exercise);
  for (const bar of document.querySelectorAll(".work")) buttons(bar, boxes);
}
