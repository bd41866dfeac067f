// Regenerates the README's screenshot: `npm run screenshot`, after `npm run vsix` and `test/install-editor`.
import { join } from "node:path";
import { EXTENSION, openEditor, until } from "./editor.mjs";

const TEXT = `section Letters and terms
same ∀x (Fx ∧ ¬¬Gx) as ∀y (Gy ∧ Fy)
map Rxy → Fy to Rab → Fb
unify Loves(x, mother(x)) with Loves(ann, y)

section The heap
assume Heap(pile)
assume ∀x (Heap(x) → Heap(less(x)))
ask Heap(less(less(pile)))
ask Heap(grain)

section Cats
assume ∀x (Cat(x) → Purrs(x))
assume Purrs(tom)
claim Cat(tom)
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
      "breadcrumbs.enabled": false,
      "window.commandCenter": false,
      "workbench.layoutControl.enabled": false,
      "workbench.activityBar.location": "hidden",
      "sorites.timeout": 20,
    },
    view: { viewport: { width: 940, height: 700 }, deviceScaleFactor: 1.5 },
  },
);
try {
  await editor.status("1 failed, 0 unknown");
  await editor.command("View: Close Primary Side Bar");
  await until(async () => (await editor.shown()).includes("✓ open"));
  await editor.goTo(15, 8);
  await editor.command("Show or Focus Hover");
  await editor.page.locator(".monaco-hover", { hasText: "Countermodel" }).waitFor();
  await editor.page.waitForTimeout(1500);
  await editor.page.screenshot({ path: join(EXTENSION, "../../docs/screenshot.png") });
} finally {
  await editor.close();
}
