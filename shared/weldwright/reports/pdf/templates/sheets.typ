// The mark is set by `sheet`. The heading is only there to be found again, when the pages are numbered.
#show heading: none
#show math.equation: set text(size: 8pt)

// `source` is an equation of ours, and never a user's text.
#let formula(source) = {
  // Or else one line's fractions would touch the next's.
  set par(leading: 1.5pt)
  eval("display(" + source + ")", mode: "math")
}
#let named(source) = box(eval(source, mode: "math"))

// `scale` is the size of one of the drawing's pixels.
#let drawn(drawing, scale) = if drawing != none {
  set text(size: 11.6 * scale)
  box(width: drawing.width * scale, height: drawing.height * scale, {
    image(bytes(drawing.svg), format: "svg", width: 100%, height: 100%, alt: drawing.description)
    for (words, x, y, style, upright) in drawing.labels {
      let label = if style == "strong" { strong(words) } else if style == "quiet" { quiet(words) } else { words }
      label = box(width: 400 * scale, align(center, label))
      place(center + horizon, dx: (x - drawing.width / 2) * scale, dy: (y - drawing.height / 2) * scale,
        if upright { rotate(-90deg, label) } else { label })
    }
  })
}

#let room = (us-letter: 215.9mm, a4: 210mm).at(job.paper) - margin.left - margin.right
#let figures(figure) = block(breakable: false, above: 6pt, {
  let panels = figure.panels.filter(panel => panel.drawing != none)
  let widths = panels.map(panel => panel.drawing.width + 16)
  let scale = calc.min(0.6pt, room / widths.sum(), 135pt / calc.max(..panels.map(panel => panel.drawing.height)))
  set text(size: 7.5pt, fill: ink)
  grid(
    columns: widths.map(width => width * 1fr), row-gutter: 3pt, inset: (x: 3pt),
    align: (_, y) => center + if y == 0 { horizon } else { top },
    ..panels.map(panel => drawn(panel.drawing, scale)),
    ..panels.map(panel => panel.caption.map(((words, is-bold)) => if is-bold { strong(words) } else { quiet(words) }).join()),
  )
  if figure.models != () {
    grid(columns: (1fr,) * figure.models.len(), align: center, inset: 3pt, stroke: 0.4pt + rule, ..figure.models.map(model =>
      strong(model.title) + linebreak() + model.result + if model.is_used { strong(" ◄ used") } + parbreak()
        + drawn(model.drawing, 0.6pt)))
    quiet(figure.note)
  }
  if figure.factors != none {
    let (title, symbol, values) = figure.factors
    listing(((title, 1fr, left), ..values.map(each => (each.first(), 1fr, right))),
      (named(symbol), ..values.map(each => if each.at(2) { strong("used ► " + each.at(1)) } else { each.at(1) })))
  }
})

#let whole(words) = if words.len() < 30 { words.replace(" ", "\u{a0}") } else { typed(words) }
#let verdict(passes) = if passes { badge("pass", "OK") } else { badge("fail", "FAIL") }

#let part(part) = {
  if part.legend != () {
    block(sticky: true, part.legend.map(((symbol, value, label)) =>
      named(symbol) + "\u{a0}=\u{a0}" + value.replace(" ", "\u{a0}") + text(size: 7pt, fill: gray, "\u{a0}" + label)
    ).join("\u{2003}"))
  }
  for (equation, value, label) in part.steps {
    par(hanging-indent: 18pt, spacing: 4.5pt, formula(equation) + " =\u{a0}" + strong(value.replace(" ", "\u{a0}")) + "\u{2003}" + h(1fr)
      + box(text(size: 7pt, fill: gray, label)))
  }
}

#let section(section) = {
  block(above: 5pt, width: 100%, sticky: true, fill: wash, inset: (x: 3pt, y: 2.5pt),
    strong(section.number + "\u{2002}" + section.title) + h(1fr) + section.clause)
  part(section.working)
  let (demand, strength) = section.symbols.map(named)
  align(right, demand + " = " + section.demand + if section.passes { "\u{2002}≤\u{2002}" } else { "\u{2002}>\u{2002}" }
    + strength + " = " + section.strength + if section.ratio != "" { "\u{2003}ratio " + strong(section.ratio) }
    + "\u{2003}" + verdict(section.passes))
  if section.asides.legend != () or section.asides.steps != () {
    block(width: 100%, stroke: (left: 1pt + rule), inset: (left: 5pt), part(section.asides))
  }
}

#let head(sheet) = {
  let (style, words) = sheet.outcome
  text(size: 15pt, weight: "bold", typed(sheet.mark)) + "\u{2003}" + text(size: 10pt, sheet.title) + h(1fr)
  box(text(size: 11pt, badge(style, words)))
  block(above: 5pt, width: 100%, stroke: (left: 3pt + colors.at(style), rest: 0.5pt + colors.at(style)), inset: (x: 6pt, y: 4pt),
    if sheet.facts == () [*Nothing was checked.* Fix the input and run it again.] else {
      grid(columns: sheet.facts.map(((name, ..)) => if name == "Governed by" { 1fr } else { auto }), column-gutter: 15pt,
        ..sheet.facts.map(((name, value, remark)) =>
          caption(name) + linebreak() + text(size: 10pt, weight: "bold", value) + if remark != "" { linebreak() + typed(remark) }))
    })
  for (style, lead, words) in sheet.callouts { callout(style, strong(typed(lead)) + " " + typed(words)) }
}

#let cases(sheet) = {
  listing(
    (
      ("Row", 24pt, right), ("Case", 1.3fr, left), ..sheet.load_names.map(name => (name, if sheet.load_names.len() < 5 { auto } else { 1.4fr }, right)),
      ("Governed by", 2.8fr, left), ("Weld ratio", 46pt, right), ("Load ratio", 46pt, right), ("Result", 100pt, left),
    ),
    sheet.cases.map(case => (
      case.row, typed(case.name) + if case.is_worked and sheet.cases.len() > 1 { " ◄" }, ..case.loads, case.governing,
      case.weld_ratio, case.load_ratio, short-badge(..case.outcome),
      ..if case.origin != "" { ([], table.cell(colspan: sheet.load_names.len() + 5, quiet(typed(case.origin)))) },
    )).flatten(),
  )
  if sheet.about_the_cases != "" { block(above: 3pt, text(size: 7pt, fill: gray, sheet.about_the_cases)) }
}

#let limit-states(checks) = listing(
  (
    ("No.", 21pt, right), ("Limit state", 1.75fr, left), ("Reference", 1fr, left), ("Required", 58pt, right),
    ("Available", 58pt, right), ("Ratio", 40pt, right), ("Result", 36pt, left),
  ),
  checks.map(check => (
    check.number, check.title + if check.governs { " ◄" }, check.clause, check.demand, check.strength,
    if check.ratio == "" { quiet("detailing") } else { check.ratio }, verdict(check.passes),
  )).flatten(),
  shaded: (checks.position(check => check.governs),),
)

#let others(others) = listing(
  (
    ("Connection", 1.2fr, left), ("Governing case and its loads", 2.5fr, left), ("Inputs that differ", 2.3fr, left),
    ("Governed by", 2fr, left), ("Load ratio", 46pt, right), ("Result", 100pt, left),
  ),
  others.map(other => (
    typed(other.id), typed(other.case) + ": " + other.loads, typed(other.differences), other.governing, other.load_ratio,
    short-badge(..other.outcome),
    ..if other.remarks != "" { ([], table.cell(colspan: 5, typed(other.remarks))) },
  )).flatten(),
)

#for sheet in data.sheets {
  page(header: project-strip, footer: footer(sheet.short_mark), {
    heading("Sheet")
    head(sheet)
    heading-line("Inputs, as read")
    par(sheet.inputs.map(((name, value, remark)) =>
      quiet(whole(name) + "\u{a0}") + if remark == "" { strong(whole(value)) } else { value + "\u{a0}(default)" }
    ).join("\u{2003}", default: ""))
    cases(sheet)
    if sheet.figure != none { figures(sheet.figure) }
    if sheet.checks != () {
      heading-line("Limit states, for " + typed(sheet.case))
      limit-states(sheet.checks)
      if sheet.sections != () { heading-line("Calculations") }
      sheet.sections.map(section).join()
    }
    if sheet.weld_case != none {
      heading-line("The weld, for " + typed(sheet.weld_case) + ", which loads it most")
      sheet.weld_sections.map(section).join()
    }
    if sheet.notes != () {
      block(above: 6pt, strong("Notes. ") + sheet.notes.map(((note, said-of)) =>
        typed(note) + if said-of != "" { quiet(" (" + typed(said-of) + ")") }).join(" "))
    }
    if sheet.others != () {
      heading-line("The other connections of " + typed(sheet.detail))
      others(sheet.others)
    }
  })
}
