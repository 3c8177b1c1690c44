// The form, and the job that it describes.
import type { Unit } from "minbox";
import { find } from "./dom";
import type { Job, Options } from "./types";

const objectives: Record<string, Record<string, string> | undefined> = {
  box: { volume: "Volume", area: "Surface area", length: "Sum of sides" },
  cylinder: { volume: "Volume", radius: "Diameter" },
  rect: { area: "Area", length: "Perimeter", width: "Width" },
};
const canStandUpright = ["box", "fit", "cylinder"];

const form = find<HTMLFormElement>("#settings");
const control = (name: string) => form.elements.namedItem(name) as HTMLSelectElement;

// A carton always has a unit, so that no verdict compares millimetres with a file's metres.
const cartonUnit = () => (control("unit").value || "mm") as Unit;

/** Offers only what the chosen container takes. */
function adaptControls() {
  const command = control("container").value;
  const choices = Object.entries(objectives[command] ?? { "": "—" });
  const objective = control("objective");
  const chosen = objective.value;
  objective.replaceChildren(
    ...choices.map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
  objective.disabled = !objectives[command];
  control("up").disabled = !canStandUpright.includes(command);
  control("carton").hidden = control("carton").disabled = command !== "fit";
  find("#carton-unit").textContent = cartonUnit();
}

export function readJob(): Job {
  const data = new FormData(form);
  const text = (name: string) => (data.get(name) as string | null) || undefined;
  const command = control("container").value;
  const options: Options = {
    objective: text("objective"),
    up: text("up"),
    split: text("split"),
    file_unit: text("file_unit") as Unit | undefined,
    unit: text("unit") as Unit | undefined,
    drop_strays: data.has("drop_strays") || undefined,
  };
  if (command === "fit") {
    // The tightest pose is often slanted. This one is the plainest, and the one that align writes.
    options.any_pose = true;
    options.size = data.getAll("side").filter(Boolean).map(Number);
    options.unit = cartonUnit();
  }
  return { command, options };
}

export function watchSettings(onChange: () => void) {
  adaptControls();
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = () => {
    adaptControls();
    if (form.checkValidity()) onChange();
  };
}
