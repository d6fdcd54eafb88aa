// The arrow keys, the space bar and a presenter's Page Up and Page Down turn the slides.

const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const slides = [...document.querySelectorAll("section")];

addEventListener("keydown", event => {
  if (!(event.key in STEPS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const shown = slides.findIndex(slide => slide.getBoundingClientRect().bottom > innerHeight / 2);
  const next = slides[shown + STEPS[event.key]];
  if (next) location.replace(`#${next.id}`);
});
