// The homework page. Its address says which exercises are set, and may give a seed: ?set=2a,2b&seed=s1024.

const element = id => document.getElementById(id);
const parameters = new URLSearchParams(location.search);

// The set is remembered, so that the plain link "Homework" leads back to it.
function setExercises() {
  const choices = [...document.querySelectorAll("#choices input")];
  const all = choices.map(choice => choice.value);

  function show() {
    const set = choices.filter(choice => choice.checked).map(choice => choice.value);
    const shown = set.length ? set : all;
    for (const task of document.querySelectorAll(".task")) task.hidden = !shown.includes(task.dataset.name);
    const link = new URL(`?set=${set}`, location);
    Object.assign(element("link"), { href: link, textContent: link });
    element("command").textContent = `weakpb mark handed-in --exercises ${shown} --output marks.csv`;
    element("set").hidden = !set.length;
    element("set").querySelector("b").textContent = set.join(", ");
    history.replaceState(null, "", link + location.hash); // without the seed, or a reload would undo a change to it
    work.change(now => (now.set = set));
  }

  const wanted = parameters.get("set")?.toLowerCase().split(/[\s,]+/).filter(Boolean) ?? work.read().set;
  const unknown = wanted.filter(name => !all.includes(name));
  const warning = `The link names ${unknown.join(", ")}, which this page does not have. Ask your teacher.`;
  if (unknown.length) element("student").after(make("p", { role: "alert" }, warning));
  for (const choice of choices) {
    choice.checked = wanted.includes(choice.value);
    choice.addEventListener("change", show);
  }
  addEventListener("pageshow", ({ persisted }) => persisted && show());
  show();
}

function nameAndSeed() {
  const form = element("student");
  const { name, seed } = form.elements;
  form.hidden = false;
  form.addEventListener("submit", event => event.preventDefault());
  name.addEventListener("input", () => work.change(now => (now.typedName = name.value)));
  seed.addEventListener("input", () => work.change(now => switchTo(now, seed.value.trim())));

  // Once a field is finished: work that lacks a name takes the typed one, and work that is taken up shows its own.
  name.addEventListener("change", () => {
    const now = work.read();
    if (now.seed && hasAnswers(now) && !now.name) work.change(sign);
  });
  seed.addEventListener("change", () => {
    const now = work.read();
    if (hasAnswers(now) && now.name) work.change(now => (now.typedName = null));
  });

  work.watch(now => {
    if (name.value.trim() !== nameOf(now)) name.value = nameOf(now);
    if (seed.value.trim() !== now.seed) seed.value = now.seed;
    const isRenamed = hasAnswers(now) && now.name && !isSameName(now.name, nameOf(now));
    element("whose").textContent = isRenamed ? `The answers below are by ${inWords(now)}. If that is someone else, type your own seed.` : "";
    element("others").textContent = now.others.length ? `This browser also keeps the work of ${now.others.map(inWords).join(", ")}.` : "";
  });
}

// Answers that were given without a seed may be anybody's, so they join a seed only when its student says so.
function answersWithoutSeed() {
  const sameForAll = [...document.querySelectorAll(".exercise:not([data-drawn])")].map(box => box.dataset.exercise);
  const unseeded = now => now.others.find(other => !other.seed && (!other.name || isSameName(other.name, nameOf(now))));
  const offered = now => sameForAll.filter(name => unseeded(now)?.answers[name] && !now.answers[name]);
  const offer = element("unseeded");
  work.watch(now => {
    offer.hidden = !offered(now).length;
    offer.querySelector("b").textContent = offered(now).join(", ");
  });
  offer.querySelector("button").addEventListener("click", () => {
    work.change(now => {
      const from = unseeded(now);
      for (const name of offered(now)) {
        now.answers[name] = from.answers[name];
        delete from.answers[name];
      }
      now.others = now.others.filter(hasAnswers);
      sign(now);
    });
  });
}

function loadAndDelete() {
  element("file").addEventListener("change", async ({ target }) => {
    if (target.files.length) element("loaded").textContent = await work.load(target.files[0]);
    target.value = "";
  });
  element("forget").addEventListener("click", () => {
    if (!confirm(`Delete the name, the seed and all the answers of ${inWords(work.read())} from this browser?`)) return;
    work.change(now => {
      Object.assign(now, newStudent(now.seed), { typedName: null });
      switchTo(now, "");
    });
  });
}

function followPersonalLink() {
  const seed = parameters.get("seed")?.trim();
  if (!seed || seed === work.read().seed) return;
  work.change(now => {
    switchTo(now, seed);
    now.typedName = null;
  });
}

if (python.canStart) {
  followPersonalLink();
  setExercises();
  nameAndSeed();
  answersWithoutSeed();
  loadAndDelete();
}
