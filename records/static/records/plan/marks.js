// Each mark has a shape of its own, so that none depends on colour. Sizes are in the canvas's own pixels.

const style = getComputedStyle(document.documentElement);
export const colour = (name) => style.getPropertyValue(`--${name}`).trim();

function polygon(pen, r, corners) {
  for (const [x, y] of corners) pen.lineTo(x * r, y * r);
  pen.closePath();
}

function finish(pen, fill, edge) {
  if (fill) {
    pen.fillStyle = fill;
    pen.fill();
  }
  if (edge) {
    pen.strokeStyle = edge;
    pen.stroke();
  }
}

const SHAPES = {
  unlogged(pen, r) {
    pen.arc(0, 0, r * 0.85, 0, 7);
    finish(pen, colour("card"), colour("edge"));
  },
  pass(pen, r) {
    pen.arc(0, 0, r * 0.9, 0, 7);
    finish(pen, "#2f8a4d");
  },
  resolved(pen, r) {
    pen.rect(-r * 0.7, -r * 0.7, r * 1.4, r * 1.4);
    pen.lineWidth = r * 0.45;
    finish(pen, colour("card"), "#2f8a4d");
  },
  replaced(pen, r) {
    pen.rect(-r, -r * 0.35, r * 2, r * 0.7);
    finish(pen, colour("muted"));
  },
  warn(pen, r) {
    polygon(pen, r, [[0, -1.1], [1.1, 0.85], [-1.1, 0.85]]);
    finish(pen, "#f0b429", colour("warn"));
  },
  incomplete(pen, r) {
    polygon(pen, r, [[0, -1.2], [1.2, 0], [0, 1.2], [-1.2, 0]]);
    finish(pen, colour("missing"));
  },
  fail(pen, r) {
    for (const side of [-r, r]) {
      pen.moveTo(side * 0.85, -r * 0.85);
      pen.lineTo(-side * 0.85, r * 0.85);
    }
    pen.lineCap = "round";
    pen.lineWidth = r;
    finish(pen, null, colour("card"));
    pen.lineWidth = r * 0.55;
    finish(pen, null, colour("fail"));
  },
  locked(pen, r) {
    pen.rect(-r * 1.45, -r * 1.45, r * 2.9, r * 2.9);
    finish(pen, "#c5cdd5");
  },
  replacement(pen, r) {
    polygon(pen, r, [[-0.8, -1.4], [0.8, -1.4], [1.6, 0], [0.8, 1.4], [-0.8, 1.4], [-1.6, 0]]);
    finish(pen, null, colour("ink"));
  },
  selected(pen, r) {
    pen.arc(0, 0, r * 1.5, 0, 7);
    finish(pen, "#9ccbf0", colour("accent"));
  },
};

// Stamping a small picture is far quicker than tracing 10,000 paths.
export function stamp(names, radius, canvas = document.createElement("canvas")) {
  canvas.width = canvas.height = Math.ceil(radius * 3.4) + 1;
  const pen = canvas.getContext("2d");
  pen.translate(canvas.width / 2, canvas.height / 2);
  for (const name of names) {
    pen.beginPath();
    pen.lineWidth = Math.max(0.75, radius / 5);
    SHAPES[name](pen, radius);
  }
  return canvas;
}
