// The manager's selection, and the form that makes a lot of it.

export class Selection {
  constructor(form, view) {
    Object.assign(this, { form, view, mode: "move" });
    this.buttons = document.querySelectorAll("[data-mode]");
    this.buttons.forEach((button) => button.addEventListener("click", () => this.setMode(button.dataset.mode)));
    form.elements.lot.addEventListener("change", () => this.show());
    document.getElementById("plan-clear").addEventListener("click", () => this.set(view.site.piles, false));
    const kept = new Set(form.elements.piles.value.split(" "));
    this.set(view.site.piles.filter((pile) => kept.has(pile.id)), true);
  }

  setMode(mode) {
    this.mode = mode;
    this.buttons.forEach((button) => button.setAttribute("aria-pressed", button.dataset.mode === mode));
    this.view.canvas.classList.toggle("drawing", mode !== "move");
    this.form.hidden = false;
  }

  set(piles, selected) {
    for (const pile of piles) pile.selected = selected && !pile.locked;
    this.view.changed();
    this.show();
  }

  show() {
    const { form } = this;
    const { piles, lots } = this.view.site;
    const selected = piles.filter((pile) => pile.selected);
    const target = lots.find((lot) => lot.id === form.elements.lot.value);
    const moving = selected.filter((pile) => pile.lot && pile.lot !== target).length;
    form.elements.piles.value = selected.map((pile) => pile.id).join(" ");
    form.elements.version.value = target ? target.version : "";
    form.elements.name.required = !target;
    for (const name of ["name", "by_zone"]) form.elements[name].closest(".field").hidden = Boolean(target);
    form.querySelector("[data-count=selected]").textContent = selected.length;
    form.querySelector("[data-count=moving]").textContent = moving;
    document.getElementById("plan-moving").hidden = !moving;
  }
}
