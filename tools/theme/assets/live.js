// Brings a page's explorers and exercises to life. Without it, they show their saved first state.

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Gives `box` a status line under `form`, and returns a function that asks Python and shows its reply.
function connect(box, form) {
  const status = make("p", { className: "aside", role: "status" }, "Python loads on first use: 14 MB, once.");
  const output = box.querySelector(".output");
  form.after(status);
  const report = (text, share) => status.replaceChildren(text, make("progress", share === null ? {} : { value: share }));
  return async request => {
    box.ariaBusy = "true";
    if (!python.worker || !box.dataset.answered) report("Starting Python…", null);
    try {
      const reply = await python.ask(request, report);
      output.innerHTML = reply.html;
      fit(output);
      status.replaceChildren();
      box.dataset.answered = "true";
      return reply;
    } catch (error) {
      status.replaceChildren(make("b", { role: "alert" }, error.message));
    } finally {
      box.ariaBusy = "false";
    }
  };
}

function newControl({ name, kind }) {
  const tag = { text: "textarea", lines: "textarea", choice: "select" }[kind] ?? "input";
  const field = make(tag, { name, spellcheck: false, autocapitalize: "off" });
  if (tag === "input") field.type = kind === "slider" ? "range" : kind;
  const label = make("label", {}, make("span"), field);
  if (kind === "slider") label.append(make("output"));
  label.dataset.key = `${name} ${kind}`;
  return label;
}

// Each state may add controls, drop them or change their ranges. The rest stay in place, and so keep the focus.
function showControls(form, controls) {
  const old = new Map([...form.children].map(label => [label.dataset.key, label]));
  const labels = controls.map(control => old.get(`${control.name} ${control.kind}`) ?? newControl(control));
  for (const label of old.values()) if (!labels.includes(label)) label.remove();
  controls.forEach(({ label, kind, value, min, max, options }, k) => {
    const [caption, field, number] = labels[k].children;
    if (form.children[k] !== labels[k]) form.insertBefore(labels[k], form.children[k] ?? null);
    caption.textContent = label;
    if (min !== null) field.min = min;
    if (max !== null) field.max = max;
    if (options && options.join() !== [...field.options].map(option => option.value).join()) {
      field.replaceChildren(...options.map(option => new Option(option))); // only on a change, or an open list would shut
    }
    if (field !== document.activeElement || kind === "slider" || kind === "choice") field.value = value;
    if (field.rows) field.rows = field.value.split("\n").length + 1;
    if (number) number.value = value;
  });
}

function explorer(box) {
  const { recipe, state } = JSON.parse(box.dataset.explorer);
  const form = make("form", { className: "controls", onsubmit: () => false });
  box.querySelector(".output").innerHTML = state.html;
  box.prepend(form);
  showControls(form, state.controls);
  const ask = connect(box, form);
  const values = () => Object.fromEntries(new FormData(form));

  // Edits made while Python is busy are answered together, when it is free.
  async function update() {
    if (box.ariaBusy === "true") return;
    const asked = values();
    const reply = await ask({ recipe, values: asked });
    if (JSON.stringify(values()) !== JSON.stringify(asked)) update();
    else if (reply) showControls(form, reply.controls);
  }
  form.addEventListener("pointerdown", update, { once: true });
  form.addEventListener("input", ({ target }) => {
    if (target.type === "range") target.nextElementSibling.value = target.value;
    update();
  });
}

function exercise(box) {
  const name = box.dataset.exercise;
  const answer = make("textarea", { rows: 2, placeholder: "...", spellcheck: false, autocapitalize: "off" });
  const form = make("form", {}, answer, make("button", {}, "Check"));
  answer.ariaLabel = `Your answer to exercise ${name}`;
  box.querySelector(".output").after(form);
  box.querySelector(".output").ariaLive = "polite";
  const ask = connect(box, form);
  form.addEventListener("submit", event => {
    event.preventDefault();
    if (box.ariaBusy !== "true") ask({ name, answer: answer.value });
  });
}

if (location.protocol === "file:") {
  const notice = "Python cannot start in a page opened from disk. Serve the site first, as make serve does.";
  for (const box of document.querySelectorAll(".explorer, .exercise")) box.append(make("p", { className: "aside" }, notice));
  for (const link of document.querySelectorAll("a[href^='live/']")) link.replaceWith(make("span", { className: "aside" }, notice));
} else {
  document.querySelectorAll(".explorer").forEach(explorer);
  document.querySelectorAll(".exercise").forEach(exercise);
  fit();
}
