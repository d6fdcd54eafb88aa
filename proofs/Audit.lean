import Lean
import WeakPB.Axioms
/-! Two commands for the file that `tools/proofs/audit.py` generates. Each prints lines of JSON. -/
open Lean Elab Command Meta

/-- Fail if any declaration of this project rests on more than Lean's three standard axioms, which rules out unfinished
proofs, trust in the compiler, and axioms of our own. Print where each theorem stands. -/
elab "#audit" : command => do
  let env ← getEnv
  for file in env.header.moduleNames, contents in env.header.moduleData do
    unless file.getRoot == `WeakPB do continue
    for declaration in contents.constants do
      let name := declaration.name
      for used in ← collectAxioms name do
        unless [``propext, ``Classical.choice, ``Quot.sound].contains used do
          throwError "{name} rests on the axiom {used}"
      if let (.thmInfo _, some place) := (declaration, ← findDeclarationRanges? name) then
        let documented := (← findSimpleDocString? env name).isSome
        let line := place.selectionRange.pos.line
        IO.println (json% { "theorem": $name, "module": $file, line: $line, documented: $documented }).compress

/-- `#states name cell` fails unless the theorem `name` is `cell ballots` or its negation. It prints which. -/
elab "#states " name:ident cell:term : command => liftTermElabM do
  let stated := (← getConstInfo name.getId).type
  let cell ← Term.elabTermAndSynthesize cell none
  for ballots in ["short", "complete", "strict"] do
    let tick := mkApp cell (mkConst (.str ``WeakPB.Ballots ballots))
    for (holds, expected) in [(true, tick), (false, mkNot tick)] do
      if ← withReducible (isDefEq stated expected) then
        IO.println (json% { states: $(name.getId), holds: $holds, ballots: $ballots }).compress
        return
  throwError "{name} should be about{indentExpr cell}\nbut it states{indentExpr stated}"
