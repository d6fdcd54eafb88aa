// Brings a page's explorers to life. Without it, they show their saved first state.
// What the reader has set is kept in the address, as in ?1.need=3 for the first explorer, so a link shows the same.

const INPUT_TYPES = { number: "number", slider: "range", amount: "range" };

// A slider shows its value beside it. That of an amount of money can be typed.
function newControl({ name, label: text, kind }) {
  const tag = { text: "textarea", lines: "textarea", choice: "select" }[kind] ?? "input";
  const field = make(tag, { name, spellcheck: false, autocapitalize: "off" });
  if (tag === "input") field.type = INPUT_TYPES[kind];
  const label = make("label", { className: kind }, make("span", {}, text), field);
  if (kind === "slider") label.append(make("output"));
  if (kind === "amount") label.append(make("input", { type: "number", ariaLabel: `${text}, as a number` }));
  label.dataset.key = `${name} ${kind}`;
  return label;
}

// Each state may add controls, drop them or change their ranges. The rest stay in place, and so keep the focus.
// `typing` is a field that the reader may be typing in, which is left as it is.
function showControls(form, controls, typing) {
  const old = new Map([...form.children].map(label => [label.dataset.key, label]));
  const labels = controls.map(control => old.get(`${control.name} ${control.kind}`) ?? newControl(control));
  for (const label of old.values()) if (!labels.includes(label)) label.remove();
  controls.forEach(({ value, min, max, options }, k) => {
    const [, field, number] = labels[k].children;
    if (form.children[k] !== labels[k]) form.insertBefore(labels[k], form.children[k] ?? null);
    if (min !== null) field.min = min;
    if (max !== null) field.max = max;
    if (options && options.join() !== [...field.options].map(option => option.value).join()) {
      field.replaceChildren(...options.map(option => new Option(option))); // only on a change, or an open list would shut
    }
    for (const part of [field, number]) if (part && part !== typing) part.value = value;
    if (field.rows) field.rows = field.value.split("\n").length + 1;
  });
}

function editsInAddress(prefix) {
  const own = [...new URLSearchParams(location.search)].filter(([key]) => key.startsWith(prefix));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(prefix.length), value]));
}

function putInAddress(prefix, edits, anchor) {
  const address = new URL(location);
  for (const name in editsInAddress(prefix)) address.searchParams.delete(prefix + name);
  for (const name in edits) address.searchParams.set(prefix + name, edits[name]);
  address.hash = anchor;
  history.replaceState(null, "", address);
}

function explorer(box, index) {
  const { recipe, state: first } = JSON.parse(box.dataset.explorer);
  const prefix = `${index + 1}.`;
  const output = box.querySelector(".output");
  const form = make("form", { className: "controls", autocomplete: "off", onsubmit: () => false });
  const reset = make("button", { className: "quiet" }, "Reset");
  box.prepend(form, reset);
  const ask = connect(box, reset);

  // Only the reader's own edits are sent, so a need that a half-typed budget lowered springs back.
  let edits = {};
  let addressTimer;

  function show(state, typing) {
    showControls(form, state.controls, typing);
    output.innerHTML = state.html;
    fit(output);
  }

  // Edits made while Python is busy are answered together, when it is free.
  async function update() {
    if (box.ariaBusy === "true") return;
    const asked = edits;
    const reply = await ask({ call: "explore", recipe, values: asked });
    if (edits !== asked) return Object.keys(edits).length && update();
    if (reply) show(reply, form.querySelector(":is(textarea, [type=number]):focus"));
    else output.replaceChildren(); // the old result would not fit the controls
  }

  function start(given) {
    edits = given;
    show(first);
    if (!Object.keys(edits).length) return;
    showControls(form, first.controls.map(control => ({ ...control, value: edits[control.name] ?? control.value })));
    output.replaceChildren();
    update();
  }

  // A browser refuses to change the address very often, as a dragged slider would have it do.
  function keep() {
    clearTimeout(addressTimer);
    addressTimer = null;
    putInAddress(prefix, edits, box.id);
  }

  form.addEventListener("input", ({ target }) => {
    const [, field, number] = target.closest("label").children;
    if (target === field && number) number.value = field.value;
    edits = { ...edits, [field.name]: target.value };
    update();
    if (target.type === "range") addressTimer ??= setTimeout(keep, 400);
    else keep();
  });
  form.addEventListener("change", () => addressTimer && keep());
  reset.addEventListener("click", () => {
    start({});
    keep();
  });
  addEventListener("popstate", () => {
    clearTimeout(addressTimer);
    addressTimer = null;
    if (JSON.stringify(editsInAddress(prefix)) !== JSON.stringify(edits)) start(editsInAddress(prefix));
  });
  start(editsInAddress(prefix));
}

if (python.canStart) document.querySelectorAll(".explorer").forEach(explorer);
