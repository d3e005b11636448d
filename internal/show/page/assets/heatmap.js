// Every submission against every other, group by group. The canvas stays the
// size of its frame and draws only what is scrolled into view.

/** Cells of this many pixels or more have room for a name beside them. */
const NAMED_CELL = 12;
const LARGEST_CELL = 36;

/** The submissions in the map's order, and the similarity of any two. */
function heatModel() {
  const rest = report.submissions
    .flatMap((s, i) => (s.cluster === 0 && !s.short && (!s.old || s.best > 0) ? [i] : []))
    .sort((i, j) => report.submissions[j].best - report.submissions[i].best);
  const order = [...report.clusters.flatMap((c) => c.members), ...rest];
  const matrix = atob(report.matrix);

  /** @param {number} i @param {number} j @returns {number} -1 if the report does not hold it */
  function packed(i, j) {
    const low = Math.min(i, j);
    const high = Math.max(i, j);
    const byte = i === j ? 0 : matrix.charCodeAt((high * (high - 1)) / 2 + low);
    return byte ? (byte - 1) * 100 : -1;
  }
  return { order, place: new Map(order.map((s, at) => [s, at])), packed };
}

/** The colours of the map, from the style sheet. @param {HTMLElement} element */
function heatPalette(element) {
  const style = getComputedStyle(element);
  /** @param {string} name */
  const colour = (name) => style.getPropertyValue(name).trim();
  const stops = ["--heat-low", "--heat-mid", "--heat-high"].map((name) =>
    [1, 3, 5].map((at) => parseInt(colour(name).slice(at, at + 2), 16)));
  const ramp = Array.from({ length: 101 }, (_, step) => {
    const [from, to, part] = step < 50 ? [stops[0], stops[1], step / 50] : [stops[1], stops[2], step / 50 - 1];
    return from.map((channel, i) => Math.round(channel + (to[i] - channel) * part));
  });
  return { ramp, text: colour("--quiet"), rule: colour("--rule"), flag: colour("--flag"), font: style.fontFamily };
}

/** A pixel for each pair. @param {ReturnType<typeof heatModel>} model @param {number[][]} ramp */
function heatImage({ order, packed }, ramp) {
  const n = order.length;
  const image = new ImageData(n, n);
  const pixels = image.data;
  for (let row = 0, at = 0; row < n; row++) {
    for (let column = 0; column < n; column++, at += 4) {
      const score = packed(order[row], order[column]);
      if (score < 0) continue;
      const colour = ramp[score / 100];
      pixels[at] = colour[0];
      pixels[at + 1] = colour[1];
      pixels[at + 2] = colour[2];
      pixels[at + 3] = 255;
    }
  }
  const canvas = el("canvas", { width: n, height: n });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

function heatMapSection() {
  const model = heatModel();
  const { order, place } = model;
  const n = order.length;
  if (n < 3) return false;

  const canvas = el("canvas", { role: "img", "aria-label": "Heat map of similarity. The table of pairs gives the same figures." });
  const extent = el("div", {}, canvas);
  const frame = el("div", { class: "heat-frame", tabindex: 0, role: "group", "aria-label": "Heat map" }, extent);
  const holder = el("div", { class: "heat" }, frame);
  const zoom = el("input", { type: "range", min: 0, max: 100, value: 0 });
  const finder = el("input", { type: "search", placeholder: "Go to a name", "aria-label": "Go to a name in the heat map" });
  const controls = el("span", { class: "controls" }, finder, el("label", {}, "Zoom", zoom));
  const longestName = order.reduce((most, i) => Math.max(most, nameOf(i).length), 0);
  const prompt = "Point at a cell to see its pair.";
  const pointed = el("p", { class: "pointed quiet" }, prompt);
  let [side, cell, margin] = [0, 1, 0];
  /** @type {ReturnType<typeof heatPalette> | undefined} */
  let palette;
  /** @type {HTMLCanvasElement | undefined} */
  let image;

  function layOut() {
    const room = Math.min(holder.clientWidth, 760);
    const labels = Math.min(7 * longestName + 14, 140, Math.round(room / 4));
    const fits = (room - labels) / n >= NAMED_CELL;
    const smallest = fits ? Math.min(LARGEST_CELL, Math.floor((room - labels) / n)) : room / n;
    const corner = [frame.scrollLeft / cell, frame.scrollTop / cell];
    cell = smallest * Math.max(1, (NAMED_CELL * 1.5) / smallest) ** (fits ? 0 : zoom.valueAsNumber / 100);
    margin = fits || (cell >= NAMED_CELL && zoom.valueAsNumber > 0) ? labels : 0;
    const whole = Math.round(margin + n * cell);
    side = Math.min(room, whole);
    controls.hidden = fits;
    frame.style.width = frame.style.height = canvas.style.width = canvas.style.height = side + "px";
    extent.style.width = extent.style.height = whole + "px";
    canvas.width = canvas.height = Math.round(side * devicePixelRatio);
    frame.scrollTo(corner[0] * cell, corner[1] * cell);
    draw();
  }

  function draw() {
    const pen = canvas.getContext("2d");
    if (!pen) return;
    palette ??= heatPalette(holder);
    const [left, top] = [margin - frame.scrollLeft, margin - frame.scrollTop];
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, side, side);
    pen.imageSmoothingEnabled = false;
    pen.drawImage((image ??= heatImage(model, palette.ramp)), left, top, n * cell, n * cell);

    pen.fillStyle = palette.rule;
    for (let i = 0; i <= n; i++) {
      if (i < n) pen.fillRect(left + i * cell, top + i * cell, cell, cell);
      if (cell < NAMED_CELL && i % n !== 0) continue;
      pen.fillRect(left + i * cell - 0.5, top, 1, n * cell);
      pen.fillRect(left, top + i * cell - 0.5, n * cell, 1);
    }
    pen.strokeStyle = palette.flag;
    pen.lineWidth = cell < 4 ? 0.5 : 2;
    let first = 0;
    for (const { members } of report.clusters) {
      pen.strokeRect(left + first * cell, top + first * cell, members.length * cell, members.length * cell);
      first += members.length;
    }
    if (margin > 0) drawNames(pen, left, top, palette);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} left @param {number} top @param {ReturnType<typeof heatPalette>} colours */
  function drawNames(pen, left, top, colours) {
    pen.clearRect(0, 0, side, margin - 1);
    pen.clearRect(0, 0, margin - 1, side);
    pen.fillStyle = colours.text;
    pen.font = `${Math.min(12, cell - 1)}px ${colours.font}`;
    pen.textBaseline = "middle";
    for (const across of [false, true]) {
      pen.textAlign = across ? "left" : "right";
      if (across) pen.rotate(-Math.PI / 2);
      order.forEach((submission, i) => {
        const middle = (across ? left : top) + (i + 0.5) * cell;
        if (middle < margin || middle > side) return;
        pen.fillText(shorten(nameOf(submission), Math.floor(margin / 7)), across ? 7 - margin : margin - 7, middle, margin - 10);
      });
    }
  }

  /** @param {MouseEvent} event @returns {Pair | undefined} the pair there, if it has a page */
  function point(event) {
    const i = order[Math.floor((event.offsetY - margin + frame.scrollTop) / cell)];
    const j = order[Math.floor((event.offsetX - margin + frame.scrollLeft) / cell)];
    const inside = Math.min(event.offsetX, event.offsetY) >= margin && i !== undefined && j !== undefined && i !== j;
    const pair = inside ? pairsById.get(pairId(i, j)) : undefined;
    canvas.classList.toggle("opens", pair !== undefined);
    pointed.textContent = prompt;
    if (inside) {
      const score = pair?.similarity ?? model.packed(i, j);
      pointed.textContent = `${nameOf(i)} and ${nameOf(j)}: ${score < 0 ? "not compared" : decimal(score)}${pair?.flagged ? ", flagged" : ""}`;
    }
    return pair;
  }

  canvas.addEventListener("mousemove", point);
  canvas.addEventListener("click", (event) => {
    const pair = point(event);
    if (pair) location.hash = pairHref(pair);
  });
  finder.addEventListener("input", () => {
    const wanted = searchable(finder.value);
    const found = order.find((i) => searchable(nameOf(i)).includes(wanted));
    if (found === undefined) return;
    zoom.value = zoom.max;
    layOut();
    const first = report.clusters[report.submissions[found].cluster - 1]?.members[0] ?? found;
    const start = Math.max(place.get(first) ?? 0, (place.get(found) ?? 0) - (side - margin) / cell / 2);
    frame.scrollTo(start * cell, start * cell);
  });
  frame.addEventListener("scroll", draw);
  zoom.addEventListener("input", layOut);
  for (const change of ["themechange", "beforeprint", "afterprint"]) {
    addEventListener(change, () => {
      palette = image = undefined;
      draw();
    });
  }
  onWidth(holder, layOut);

  return section("heat-map", "Heat map", "Groups come first, each in a frame, then the others by their closest match.",
    el("div", { class: "card" },
      el("div", { class: "tools" },
        el("span", { class: "legend" }, "Similarity 0", el("span", { class: "ramp" }), "1", el("span", { class: "swatch blank" }), "no score"),
        controls),
      holder, pointed));
}
