// Regenerates the README's screenshot: `npm run screenshot`, after `npm run vsix` and `test/install-editor`.
import { join } from "node:path";
import { EXTENSION, openEditor, until } from "./editor.mjs";

const TEXT = `section Letters and terms
same ∀x (Fx ∧ ¬¬Gx) as ∀y (Gy ∧ Fy)
unify f(x, g(x)) with f(a, y)

proof A ∧ B, B → C ⊢ C
1 | A ∧ B   PR
2 | B → C   PR
3 | B       ∧E 1
4 | C       →E 2, 3

section Pets
assume ∀x (Child(x) → ∃y (Cat(y) ∧ Loves(x, y)))
assume ∀x (Cat(x) → ¬Child(x))
assume Child(ann) ∧ Child(bob) ∧ ann ≠ bob
claim ∃y ∀x (Child(x) → Loves(x, y))
`;

const editor = await openEditor(
  { "tour.logic": TEXT },
  {
    settings: {
      "editor.fontFamily": "DejaVu Sans Mono",
      "editor.fontSize": 15,
      "editor.lineHeight": 22,
      "editor.hover.above": false,
      "editor.occurrencesHighlight": "off",
      "editor.stickyScroll.enabled": false,
      "editor.scrollBeyondLastLine": false,
      "breadcrumbs.enabled": false,
      "window.commandCenter": false,
      "workbench.layoutControl.enabled": false,
      "workbench.activityBar.location": "hidden",
      "sorites.timeout": 20,
    },
    view: { viewport: { width: 1180, height: 620 }, deviceScaleFactor: 1.5 },
  },
);
try {
  await editor.status("1 failed, 0 unknown");
  await editor.command("View: Close Primary Side Bar");
  await until(async () => (await editor.shown()).includes("x ↦ a"));
  await editor.goTo(15, 1);
  await editor.command("Sorites: Show Evidence");
  await editor.panel().locator("svg").waitFor();
  await editor.page.waitForTimeout(1500);
  await editor.page.screenshot({ path: join(EXTENSION, "../../docs/screenshot.png") });
} finally {
  await editor.close();
}
