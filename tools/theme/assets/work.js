// Students' work, kept in this browser by seed. Every change is read and written at once, so tabs agree.
//
// The record holds the student who is at the keyboard: `name`, `seed`, `answers`, and in `checks` and `questions` what
// Python last said of each exercise. `others` holds the same for every other seed, and `set` the exercises that were set.
// A name that has been typed waits in `typedName` until its owner answers or saves, since they may still change the seed.

const newStudent = seed => ({ name: "", seed, answers: {}, checks: {}, questions: {} });
const hasAnswers = student => Object.keys(student.answers).length > 0;
const nameOf = student => (student.typedName ?? student.name).trim();
const plainName = name => name.trim().toLowerCase().replace(/\s+/g, " ");
const isSameName = (one, other) => plainName(one) === plainName(other);

// For two pieces of work with one seed. It is the rule of weakpb.course.Homework.
function isSameStudent(one, other) {
  if (one.name && other.name) return isSameName(one.name, other.name);
  return Boolean(one.seed);
}

function sign(now) {
  now.name = nameOf(now);
  now.typedName = null;
}

// Puts the work at the keyboard aside, and takes up that of `seed`.
function switchTo(now, seed) {
  if (seed === now.seed) return;
  const { name, answers, checks, questions } = now;
  const next = now.others.find(other => other.seed === seed) ?? newStudent(seed);
  now.others = now.others.filter(other => other !== next);
  if (hasAnswers(now)) now.others.push({ name, seed: now.seed, answers, checks, questions });
  else now.typedName ??= name || null;
  Object.assign(now, next);
}

function inWords({ name, seed }) {
  return `${name || "a student with no name"} (${seed ? `seed ${seed}` : "no seed"})`;
}

const work = {
  key: `weakpb work ${new URL(".", location).pathname}`, // several courses may share one host
  format: "weakpb homework",
  version: 1,
  unkept: null, // stands in where the browser refuses to keep anything

  read() {
    const empty = { ...newStudent(""), typedName: null, others: [], set: [] };
    try {
      const now = this.unkept ?? { ...empty, ...JSON.parse(localStorage.getItem(this.key)) };
      return { ...now, seed: now.seed.trim() };
    } catch {
      return empty;
    }
  },

  change(edit) {
    const now = this.read();
    edit(now);
    try {
      localStorage.setItem(this.key, JSON.stringify(now));
      this.unkept = null;
    } catch {
      this.unkept = now;
    }
    dispatchEvent(new Event("work"));
  },

  // Calls `show` with the work now, and again whenever it may have changed: here, in another tab, or before Back.
  watch(show) {
    for (const event of ["work", "storage", "pageshow"]) addEventListener(event, () => show(this.read()));
    show(this.read());
  },

  // The same file as weakpb.course.Homework writes.
  save() {
    const lacking = nameOf(this.read()) ? "no seed" : "no name and no seed";
    const question = `You have given ${lacking}. For homework, cancel and fill that in at the top of the Homework page. Save anyway?`;
    if (!this.read().seed && !confirm(question)) return;
    this.change(sign);
    const { name, seed, answers } = this.read();
    const text = JSON.stringify({ format: this.format, version: this.version, name, seed, answers }, null, 1);
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    const whose = (seed || name).replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 40);
    make("a", { href, download: whose ? `homework-${whose}.json` : "homework.json" }).click();
  },

  // The student in a homework file, or nothing if it is not one.
  async studentIn(file) {
    const saved = await file.text().then(JSON.parse).catch(() => null);
    const isHomework = saved?.format === this.format && saved.version === this.version && saved.answers instanceof Object;
    if (!isHomework || [saved.name, saved.seed, ...Object.values(saved.answers)].some(text => typeof text !== "string")) return;
    return { name: saved.name.trim(), seed: saved.seed.trim(), answers: saved.answers };
  },

  // Adds a file's answers to the work of the file's own seed, and takes that up. Returns a sentence on what happened.
  async load(file) {
    const saved = await this.studentIn(file);
    if (!saved) return `${file.name} is damaged, or is not a homework file that this site can read. Nothing was changed.`;
    const before = this.read();
    const held = [before, ...before.others].find(student => student.seed === saved.seed) ?? newStudent(saved.seed);
    if (hasAnswers(held) && !isSameStudent(held, saved)) {
      const remedy = "To open the file, save that work and delete it from this browser, or use a private window.";
      return `Nothing was changed. The file is by ${inWords(saved)}, and this browser holds answers by ${inWords(held)}. ${remedy}`;
    }
    const switches = saved.seed !== before.seed && (hasAnswers(before) || before.seed !== "");
    const kept = `The work of ${inWords(before)} is kept apart, and comes back when the seed is as it was.`;
    if (switches && !confirm(`This file is by ${inWords(saved)}. ${kept} Open the file?`)) return "Nothing was changed.";
    const clashes = Object.keys(saved.answers).filter(name => held.answers[name] && held.answers[name] !== saved.answers[name]);
    if (clashes.length && !confirm(`Replace your answers to ${clashes.join(", ")} with those in the file?`)) {
      return "Nothing was changed.";
    }
    this.change(now => {
      const name = saved.name || (saved.seed && saved.seed === now.seed ? nameOf(now) : held.name);
      switchTo(now, saved.seed);
      Object.assign(now, { name, typedName: null, answers: { ...now.answers, ...saved.answers } });
    });
    return `Loaded the answers of ${inWords(saved)} to: ${Object.keys(saved.answers).join(", ") || "nothing"}. ${switches ? kept : ""}`;
  },
};
