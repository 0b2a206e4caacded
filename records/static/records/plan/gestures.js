// Mouse, touch and keyboard. `on` has drawing(), tap(point on the site, reach in metres), loop(points) and escape().

const TAP_PX = 8;
const REACH_PX = 24;
const STEP_PX = 40;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const middle = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

export function listen(view, on) {
  const { canvas } = view;
  const fingers = new Map();
  let start = null; // where a press began, for as long as it may still be a tap

  function place(event) {
    const box = canvas.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, place(event));
    start = fingers.size === 1 ? place(event) : null;
    view.aiming = false;
    view.loop = start && on.drawing() ? [view.toSite(start)] : [];
  });

  canvas.addEventListener("pointermove", (event) => {
    const was = fingers.get(event.pointerId);
    const now = place(event);
    if (!was || (start && distance(start, now) < TAP_PX)) return;
    start = null;
    fingers.set(event.pointerId, now);
    const other = [...fingers.values()].find((finger) => finger !== now);
    if (other) {
      view.pan((now.x - was.x) / 2, (now.y - was.y) / 2);
      view.zoom((distance(now, other) || 1) / (distance(was, other) || 1), middle(now, other));
    } else if (view.loop.length) {
      view.loop.push(view.toSite(now));
      view.redraw();
    } else {
      view.pan(now.x - was.x, now.y - was.y);
    }
  });

  function lift(event) {
    if (!fingers.delete(event.pointerId)) return;
    if (event.type === "pointerup" && start) on.tap(view.toSite(start), REACH_PX / view.scale);
    else if (event.type === "pointerup" && view.loop.length > 2) on.loop(view.loop);
    start = null;
    view.loop = [];
    view.redraw();
  }
  canvas.addEventListener("pointerup", lift);
  canvas.addEventListener("pointercancel", lift);

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.06 : 0.002)), place(event));
  }, { passive: false });

  canvas.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[key]) view.pan(ARROWS[key][0] * STEP_PX, ARROWS[key][1] * STEP_PX);
    else if (key === "+" || key === "=") view.zoom(1.5);
    else if (key === "-") view.zoom(1 / 1.5);
    else if (key === "0") view.fit();
    else if (key === "Enter" || key === " ") on.tap(view.centre, Infinity);
    else if (key === "Escape") on.escape();
    else return;
    event.preventDefault();
    view.aiming = true;
    view.redraw();
  });
}
