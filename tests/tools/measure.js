// What a reader cannot see on the open page. Returns the things that are cut off, and the smallest type in pixels.
async () => {
  await document.fonts.ready;
  for (const details of document.querySelectorAll("details")) details.open = true;
  await new Promise(done => setTimeout(done));

  // A picture in an <img> is closed to scripts, so put the same drawing in its place, at the same size.
  const name = element => `<${element.localName}> ${(element.alt ?? element.textContent).trim().slice(0, 60)}`;
  const hidden = [];
  for (const image of [...document.images]) {
    await image.decode().catch(() => hidden.push(name(image)));
    const svg = new DOMParser().parseFromString(await (await fetch(image.src)).text(), "image/svg+xml").documentElement;
    const { width, height } = image.getBoundingClientRect();
    svg.style.cssText = `width: ${width}px; height: ${height}px; max-width: none; max-height: none`;
    if (svg.localName === "svg") image.replaceWith(svg);
  }

  for (const element of document.querySelectorAll("body :is(table, td, svg, math, pre, input, select, p, li)")) {
    const box = element.getBoundingClientRect();
    const slide = element.closest(".deck section")?.getBoundingClientRect();
    let cut = box.left < -1 || box.right > innerWidth + 1 || (slide && box.bottom > slide.top + innerHeight + 1);
    for (let above = element.parentElement; above; above = above.parentElement) {
      cut ||= getComputedStyle(above).overflowX !== "visible" && box.right > above.getBoundingClientRect().right + 1;
    }
    if (box.width && !element.closest("thead") && (cut || (element.localName === "pre" && element.scrollWidth > box.width + 1))) {
      hidden.push(name(element));
    }
  }
  if (document.documentElement.scrollWidth > innerWidth) hidden.push("the page scrolls sideways");

  let smallest = [Infinity, ""];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const element = texts.currentNode.parentElement;
    if (!texts.currentNode.data.trim() || element.closest("style, title, desc, sub, sup, msub, msup, msubsup, munder, munderover, mfrac, .enlarge")) continue;
    const { a, b } = element.getScreenCTM?.() ?? { a: 1, b: 0 };
    const size = parseFloat(getComputedStyle(element).fontSize) * Math.hypot(a, b);
    if (size < smallest[0]) smallest = [Math.round(10 * size) / 10, name(element)];
  }
  return { hidden, smallest };
}
