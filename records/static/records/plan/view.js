// What part of the site is shown, and drawing it.
import { colour, stamp } from "./marks.js";
import { boundsOf } from "./piles.js";

const MARGIN_PX = 56;
const CLOSEST_PX = 160; // between neighbours
const LABEL_PX = 12;
const NOTABLE_PX = 4.5; // the least radius of a mark that must not be missed in a crowd
const SLOW_MS = 6;
const REST_MS = 120;
const LAYERS = ["unlogged", "replaced", "pass", "resolved", "warn", "incomplete", "fail"];

export class View {
  constructor(canvas, site, words) {
    Object.assign(this, { canvas, site, words, pen: canvas.getContext("2d"), current: null, loop: [] });
    this.sheet = document.createElement("canvas");
    this.ordered = LAYERS.flatMap((status) => site.piles.filter((pile) => pile.status === status));
    this.longest = site.piles.reduce((most, pile) => Math.max(most, pile.number.length), 0);
    this.resize();
    this.fit();
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  resize() {
    this.ratio = Math.min(window.devicePixelRatio, 2);
    this.width = this.canvas.clientWidth || 1;
    this.height = this.canvas.clientHeight || 1;
    this.canvas.width = this.sheet.width = Math.round(this.width * this.ratio);
    this.canvas.height = this.sheet.height = Math.round(this.height * this.ratio);
    this.changed();
  }

  fit(piles = this.site.piles) {
    const { left, right, top, bottom } = boundsOf(piles);
    const { spacing } = this.site;
    const across = Math.max(this.width - 2 * MARGIN_PX, this.width * 0.88) / (right - left + spacing);
    this.scale = Math.min(across, (this.height - MARGIN_PX) / (bottom - top + spacing), CLOSEST_PX / 2 / spacing);
    this.leastScale = Math.min(this.leastScale || Infinity, this.scale / 2);
    this.centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.changed();
  }

  // A little above the middle, clear of the summary.
  goTo(pile) {
    this.scale = Math.max(this.scale, (1.2 * this.labelWidth) / this.site.spacing);
    this.centre = { x: pile.x, y: pile.y + this.height / 4 / this.scale };
    this.changed();
  }

  get radius() {
    const pitch = this.site.spacing * this.scale;
    return Math.min(Math.max(pitch * 0.3, 1), 5 + pitch / 14);
  }

  get labelWidth() {
    return Math.min(Math.max(30, this.longest * 7 + 4), CLOSEST_PX * 0.6);
  }

  toSite({ x, y }) {
    return { x: this.centre.x + (x - this.width / 2) / this.scale, y: this.centre.y + (y - this.height / 2) / this.scale };
  }

  toScreen({ x, y }) {
    return { x: (x - this.centre.x) * this.scale + this.width / 2, y: (y - this.centre.y) * this.scale + this.height / 2 };
  }

  pan(dx, dy) {
    this.centre = { x: this.centre.x - dx / this.scale, y: this.centre.y - dy / this.scale };
    this.redraw();
  }

  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.toSite(about);
    this.scale = Math.min(Math.max(this.scale * factor, this.leastScale), CLOSEST_PX / this.site.spacing);
    const moved = this.toScreen(fixed);
    this.pan(about.x - moved.x, about.y - moved.y);
  }

  changed() {
    this.painted = null;
    this.redraw();
  }

  redraw() {
    this.frame = this.frame || requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  // Where painting every pile is slow, a moving plan shows the last picture shifted, and is painted when it rests.
  draw() {
    const { pen, ratio } = this;
    const moved = this.painted && (this.painted.centre !== this.centre || this.painted.scale !== this.scale);
    clearTimeout(this.resting);
    if (!this.painted || (moved && this.painted.took < SLOW_MS)) this.paint();
    else if (moved) this.resting = setTimeout(() => this.changed(), REST_MS);
    const corner = this.toScreen(this.painted.corner);
    const grown = this.scale / this.painted.scale;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    pen.drawImage(this.sheet, corner.x, corner.y, this.width * grown, this.height * grown);
    this.drawPointers();
    if (this.site.surveyed) this.drawNorthAndScale();
  }

  paint() {
    const started = performance.now();
    const { ratio, width, height } = this;
    const pen = this.sheet.getContext("2d");
    const pitch = this.site.spacing * this.scale;
    const { radius } = this;
    const stamps = {};
    const seen = [];
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, this.sheet.width, this.sheet.height);
    for (const pile of this.ordered) {
      const { x, y } = this.toScreen(pile);
      if (x < -50 || y < -50 || x > width + 50 || y > height + 50) continue;
      const notable = pile.status === "fail" || pile.status === "incomplete" || pile.replacement;
      const under = pile.selected ? "selected " : pile.locked ? "locked " : "";
      const names = under + pile.status + (pile.replacement ? " replacement" : "");
      const mark = stamps[names] || (stamps[names] = stamp(names.split(" "), Math.max(radius, notable ? NOTABLE_PX : 0) * ratio));
      pen.globalAlpha = pile.dimmed ? 0.22 : 1;
      pen.drawImage(mark, Math.round(x * ratio - mark.width / 2), Math.round(y * ratio - mark.width / 2));
      seen.push(pile);
    }
    pen.globalAlpha = 1;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.paintWords(pen, pitch >= this.labelWidth ? seen : [], radius);
    const corner = this.toSite({ x: 0, y: 0 });
    this.painted = { centre: this.centre, scale: this.scale, corner, took: performance.now() - started };
  }

  paintWords(pen, piles, radius) {
    pen.font = `${LABEL_PX}px system-ui, sans-serif`;
    pen.fillStyle = colour("ink");
    pen.textAlign = "center";
    for (const pile of piles) {
      const { x, y } = this.toScreen(pile);
      // A replacement stands hard by its pile, so its number goes on the other side.
      pen.fillText(pile.number, x, pile.replacement ? y - radius * 1.5 - 3 : y + radius * 1.45 + LABEL_PX, CLOSEST_PX);
    }
    if (this.site.grid) {
      const { x, y } = this.toScreen(this.site.grid);
      pen.textAlign = "left";
      pen.fillText(this.words.unplaced, x - radius, y - 2 * radius - 4, this.width - MARGIN_PX);
    }
  }

  drawPointers() {
    const { pen } = this;
    pen.strokeStyle = colour("accent");
    pen.lineWidth = 2.5;
    pen.beginPath();
    for (const point of this.loop) pen.lineTo(this.toScreen(point).x, this.toScreen(point).y);
    pen.closePath();
    if (this.current) {
      const { x, y } = this.toScreen(this.current);
      const half = Math.max(this.radius * 1.45, 8);
      pen.rect(x - half, y - half, 2 * half, 2 * half);
    }
    if (this.aiming) {
      pen.rect(this.width / 2 - 10, this.height / 2, 20, 0);
      pen.rect(this.width / 2, this.height / 2 - 10, 0, 20);
    }
    pen.stroke();
  }

  drawNorthAndScale() {
    const { pen } = this;
    const power = 10 ** Math.floor(Math.log10(90 / this.scale));
    const metres = Number(([5, 2, 1].find((n) => n * power * this.scale <= 90) * power || power).toPrecision(1));
    const words = `↑ ${this.words.north}    ${metres} m`;
    pen.font = `600 ${LABEL_PX}px system-ui, sans-serif`;
    const start = pen.measureText(words).width + 14;
    pen.fillStyle = colour("card");
    pen.fillRect(0, 0, start + metres * this.scale + 8, 26);
    pen.fillStyle = colour("ink");
    pen.fillText(words, 8, 18);
    pen.fillRect(start, 12, metres * this.scale, 3);
  }
}
