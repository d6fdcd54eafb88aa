#let book = json(bytes(sys.inputs.book))
#let paper = [Indivisible Participatory Budgeting under~Weak~Rankings]
#let (blue, quiet, wash) = (rgb("#005a8e"), luma(95), luma(246))

#set document(title: [#book.title to #paper], date: none)
#set page(paper: "a4", margin: (x: 22mm, y: 22mm))
#set text(size: 11pt, lang: "en", region: "gb")
#set par(leading: 0.58em, spacing: 0.95em)
#show raw: set text(size: 8pt)
#show raw.where(block: true): it => {  // a line that is too long goes on further in
  set par(hanging-indent: 6em, spacing: 0.58em)
  for line in it.lines { par(line.body + sym.zws) }
}
#show link: set text(fill: blue)
#show heading: set block(above: 1.4em, below: 0.8em)
#show heading.where(level: 1): set text(size: 20pt)
#show math.equation.where(block: false): set text(size: 0.95em)

// Diagrams are drawn for a screen. On paper their type is about as large as that of the code, and they fit one page.
#let drawing(node) = layout(room => {
  let drawn(width) = image(bytes(node.svg), format: "svg", alt: node.alt, width: width)
  let width = calc.min(node.width * 0.55pt, room.width)
  align(center, drawn(width * calc.min(1, 220mm / measure(drawn(width)).height)))
})

#let render(node) = {
  if type(node) == str { return if node.trim() == "" [ ] else { node } }
  let tag = node.tag
  let children = node.at("children", default: ()).map(render)
  let body = children.join()
  if tag in ("h1", "h2", "h3", "h4") [#heading(level: int(tag.last()), body)#label(node.label)]
  else if tag == "p" and children.len() == 1 and type(body) == content and body.func() == strong { block(sticky: true, body) }  // a caption
  else if tag in ("p", "div") { parbreak() + body + parbreak() }
  else if tag in ("strong", "b") { strong(body) }
  else if tag in ("em", "i") { emph(body) }
  else if tag == "br" { linebreak() }
  else if tag == "ul" { block(breakable: false, list(..children)) }
  else if tag == "ol" { block(breakable: false, enum(..children)) }
  else if tag == "abreast" { grid(columns: children.len(), column-gutter: 4mm, ..children) }
  else if tag == "a" { link(if node.href.starts-with("http") { node.href } else { label(node.href) }, body) }
  else if tag == "math" {
    let formula = eval(node.source, mode: "math").body
    if node.display { math.equation(block: true, formula + node.after) } else { math.equation(formula) + node.after }
  }
  else if tag == "code" { raw(node.text) }
  else if tag == "pre" {
    block(width: 100%, fill: wash, inset: 6pt, breakable: node.text.split("\n").len() > 15, raw(node.text, lang: "python", block: true))
  }
  else if tag == "output" { block(stroke: (left: luma(200)), inset: (left: 6pt, y: 2pt), raw(node.text, block: true)) }
  else if tag == "aside" { block(text(size: 9pt, fill: quiet, body)) }
  else if tag == "blockquote" { block(width: 100%, stroke: (left: 2pt + blue), inset: (left: 9pt, y: 3pt), breakable: false, body) }
  else if tag == "img" { drawing(node) }
  else if tag == "table" {
    let cell(each) = table.cell(
      align: if each.right { right } else { left }, fill: if each.shade != none { rgb(each.shade) }, render(each),
    )
    let (first, ..rest) = node.rows
    set text(size: 9pt)
    block(breakable: rest.len() > 14, if node.caption != "" { strong(node.caption) } + table(
      columns: first.len(),
      stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(200) }),
      inset: (x: 5pt, y: 3.5pt),
      table.header(..first.map(cell)),
      ..rest.flatten().map(cell),
    ))
  }
  else if tag == "th" { strong(body) }
  else { body }
}

#align(center)[
  #v(15mm)
  #text(size: 16pt)[#book.title to]

  #text(size: 22pt, style: "italic", paper)

  The paper is by Gogulapati Sreedurga and Yadati Narahari, arXiv 2207.07981. \
  This text is from the notebooks of weakpb #book.version, and is not by the paper's authors.
]
#v(8mm)
#show outline.entry.where(level: 1): it => block(above: 0.9em, strong(it))
#for (number, title) in book.parts.keys().enumerate() {
  let headings = selector(heading).after(label("part-" + str(number)))
  if number + 1 < book.parts.len() { headings = headings.before(label("part-" + str(number + 1))) }
  block(above: 1.6em, sticky: true, text(size: 16pt, weight: "bold", title))
  outline(title: none, target: headings, depth: 2, indent: 1em)
}

#set page(numbering: "1", header: context {
  let begun = query(heading.where(level: 1, outlined: true)).filter(each => each.location().page() <= here().page())
  if begun != () and begun.last().location().page() < here().page() { text(size: 9pt, fill: quiet, begun.last().body) }
})
#show heading.where(level: 1): it => pagebreak(weak: true) + it

// A figure stays on one page with the code and the step that lead to it, and a list with its first sentence.
#let set-chapter(chapter) = {
  let blocks = chapter.children.filter(each => type(each) != str)
  let tags = blocks.map(each => each.tag) + ("", "")
  for (k, each) in blocks.enumerate() {
    let next = tags.slice(k + 1, k + 3)
    let leads = each.tag in ("p", "pre") and (next.first() in ("img", "ul", "ol") or next == ("pre", "img"))
    if leads { block(sticky: true, breakable: false, render(each)) } else { render(each) }
  }
}
#for (number, chapters) in book.parts.values().enumerate() {
  [#metadata(none)#label("part-" + str(number))]
  chapters.map(set-chapter).join()
}
