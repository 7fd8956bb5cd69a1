"use strict";
// The menus, the sliders and the read-out.

const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// As on the command line: 0.2, 0,2, 1e-2 or 2/3. NaN for anything else, and for 1,200.
function typedNumber(text) {
  const parts = text
    .replace("−", "-")
    .split("/")
    .map((part) => part.trim());
  const isDecimal = (part) =>
    /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(part) &&
    !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(part);
  if (parts.length > 2 || !parts.every(isDecimal)) return NaN;
  const [top, bottom = 1] = parts.map((part) => Number(part.replace(",", ".")));
  return top / bottom;
}

function verdictText(cube, found) {
  const status = found.status.replace("_", " ");
  if (!found.answered) {
    return found.mixed ? `No answer: a neighbouring cell is “${status}”.` : `No answer: ${status}.`;
  }
  return [
    `Status ${status}.`,
    found.interpolated ? "Interpolated." : "Exact: a cell of the cube.",
    found.interpolated && cube.structure
      ? "The verdict is that of the cells around; check this wall itself."
      : "",
    found.coarse ? "This page skips grid values here, so the cube itself is more accurate." : "",
    found.mixed ? "Some cells around are self-supporting, so the interpolation is rough." : "",
  ].join(" ");
}

function outputText(output, value) {
  if (Number.isNaN(value)) return "none";
  if (output.flags.length) return output.flags[value];
  return withUnit(value.toFixed(output.decimals).replace(/^-(?=[0.]*$)/, ""), output.unit);
}

function showCase(cube, point) {
  const found = lookUp(cube, point);
  Object.assign(byId("verdict"), {
    textContent: verdictText(cube, found),
    className: found.answered ? "" : "none",
  });
  const rows = cube.outputs.map((output) =>
    element(
      "tr",
      {},
      element("td", { className: "text", innerHTML: markup(captionOf({ ...output, unit: "" })) }),
      element("td", { id: `value-${output.name}` }, outputText(output, found.values[output.name])),
    ),
  );
  byId("readout").replaceChildren(...rows);
  const fixed = Object.fromEntries(cube.fixed.map(({ name, value }) => [name, value]));
  drawSketch(cube, { ...fixed, ...point, ...found.values });
}

// Gives a function that makes the slider show a value.
function addSlider(axis, choose) {
  const [first, last] = [axis.values[0], axis.values.at(-1)];
  const range = `${inputText(axis, first)} to ${inputText(axis, last)}`;
  const slider = element("input", {
    type: "range",
    id: `slide-${axis.name}`,
    max: axis.values.length - 1,
  });
  const box = element("input", { id: `type-${axis.name}`, title: range, ariaLabel: axis.meaning });
  const label = element("label", { htmlFor: slider.id, innerHTML: markup(captionOf(axis)) });
  slider.oninput = () => choose({ [axis.name]: axis.values[slider.value] });
  box.onchange = () => {
    const typed = typedNumber(box.value);
    const onGrid = axis.values.find((value) => isSame(typed, value));
    if (onGrid !== undefined || (typed > first && typed < last))
      return choose({ [axis.name]: onGrid ?? typed });
    const complaint = `${axis.name} must be a number from ${range}.`;
    box.setCustomValidity(complaint);
    Object.assign(byId("verdict"), { textContent: `No answer: ${complaint}`, className: "none" });
    byId("readout").replaceChildren();
  };
  byId("sliders").append(element("div", { className: "slider" }, label, slider, box));
  return (value) => {
    const [lower, share] = bracket(axis.values, value);
    slider.value = lower + Math.round(share);
    slider.ariaValueText = box.value = inputText(axis, value);
    box.setCustomValidity("");
  };
}

// Choosing the axis that the other menu has swaps the two.
function addMenus(cube, view, refresh) {
  const numeric = cube.outputs.filter(({ flags }) => !flags.length);
  for (const [role, choices] of Object.entries({
    output: numeric,
    x: cube.axes,
    curves: [null, ...cube.axes],
  })) {
    const options = choices.map(
      (q) => new Option(q ? `${q.name}: ${q.meaning}` : "(a single curve)", q?.name ?? ""),
    );
    byId(role).append(...options);
    byId(role).onchange = () => {
      const [before, chosen] = [view[role], choices[byId(role).selectedIndex]];
      view[role] = chosen;
      if (view.x === view.curves && role === "x") view.curves = before;
      if (view.x === view.curves)
        view.x = before ?? cube.axes.find((axis) => axis !== chosen) ?? chosen;
      if (view.x === view.curves) view.curves = null;
      refresh();
    };
  }
}

function download(cube, view) {
  const file = new Blob([asCsv(cube, slicePoints(view))], { type: "text/csv" });
  const link = element("a", {
    href: URL.createObjectURL(file),
    download: `${cube.name}-${view.x.name}.csv`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

async function start() {
  const cube = await loadCube();
  const x = cube.axes.at(-1);
  const others = cube.axes.filter((axis) => axis !== x);
  const view = {
    x,
    curves: others.find(({ name }) => name.endsWith("phi")) ?? others.at(-1) ?? null,
    output:
      cube.outputs.find(({ name }) => name === "width_ratio") ??
      cube.outputs.find(({ flags }) => !flags.length),
    point: Object.fromEntries(cube.axes.map((axis) => [axis.name, axis.values[axis.home]])),
  };
  const sliders = cube.axes.map((axis) => addSlider(axis, refresh));

  function refresh(changes = {}) {
    Object.assign(view.point, changes);
    cube.axes.forEach((axis, index) => sliders[index](view.point[axis.name]));
    for (const role of ["output", "x", "curves"]) byId(role).value = view[role]?.name ?? "";
    showCase(cube, view.point);
    return drawChart(cube, view);
  }

  addMenus(cube, view, refresh);
  byId("download").onclick = () => download(cube, view);
  const fixed = cube.fixed.map((quantity) => settingText(quantity, quantity.value)).join(", ");
  byId("fixed").innerHTML = fixed && markup(`Fixed: ${fixed}.`);
  await refresh();
  byId("chart").on("plotly_click", ({ points: [clicked] }) => {
    const curve = view.curves ? { [view.curves.name]: clicked.customdata } : {};
    refresh({ [view.x.name]: clicked.x, ...curve });
  });
  document.body.dataset.ready = "true";
}

start().catch((error) => {
  const textContent = `This page is damaged, or the browser is too old for it (${error.message}).`;
  Object.assign(byId("verdict"), { textContent, className: "none" });
  throw error;
});
