// Results in plain words.
import type { Job, Result, Row } from "./types";

export interface Description {
  size: string;
  amount: string;
  /** The verdict in a few words, and then in a sentence. */
  title: string;
  text: string;
  tone?: "good" | "bad";
}

const plain = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });

const number = (value: number) =>
  value !== 0 && value < 1e-6 ? value.toExponential(2) : plain.format(value);

export function quantity(value: number, unit: string | undefined, power = 1) {
  return unit ? `${number(value)}\u00a0${unit}${["", "²", "³"][power - 1]}` : number(value);
}

/** Is this side only the rounding in a flat part's thickness? */
export const isNegligible = (side: number, longest: number) => side < 1e-12 * longest;

const isPlanar = ({ center }: Result) => center?.length === 2;
const kindOf = ({ command }: Job) =>
  ({ parallelepiped: "leaning box", rect: "rectangle" })[command] ?? command;

function sizeOf(
  { extents, corners, radii, radius, height, vertex_count, unit }: Result,
  command: string,
) {
  const edges =
    corners && [1, 2, 4].map((i) => Math.hypot(...corners[i].map((x, k) => x - corners[0][k])));
  const sides = (extents ?? edges ?? radii?.map((half) => 2 * half))?.map((side, _, all) =>
    isNegligible(side, Math.max(...all)) ? 0 : side,
  );
  if (sides)
    return sides
      .map((side, k) => quantity(side, k === sides.length - 1 ? unit : undefined))
      .join(" × ");
  if (radius === undefined) return `${vertex_count?.toLocaleString("en")} corners`;
  if (height === undefined) return `Ø ${quantity(2 * radius, unit)}`;
  // A capsule's height leaves out its round ends.
  return `Ø ${number(2 * radius)} × ${quantity(command === "capsule" ? height + 2 * radius : height, unit)}`;
}

/** What the container is smallest by, with the result's value and bound for it. */
function objectiveOf(result: Result, { command, options }: Job) {
  const objective = options.objective ?? (command === "ball" ? "radius" : "volume");
  const bound = result.lower_bound ?? 0;
  if (objective === "radius")
    return { name: "diameter", power: 1, value: 2 * result.radius!, bound: 2 * bound };
  if (objective === "length")
    return { name: "sum of sides", power: 1, value: result.length!, bound };
  if (objective === "area") return { name: "surface area", power: 2, value: result.area!, bound };
  return {
    ...(isPlanar(result) ? { name: "area", power: 2 } : { name: "volume", power: 3 }),
    value: result.volume!,
    bound,
  };
}

/** It names the container, so that nobody takes this for the volume of the part itself. */
function amountOf(result: Result, job: Job) {
  const { area, volume, unit } = result;
  const kind = kindOf(job).replace(/^./, (initial) => initial.toUpperCase());
  if (job.command === "box" && job.options.objective === "area")
    return `Box surface ${quantity(area!, unit, 2)}`;
  if (!volume)
    return area && job.command !== "box" ? `${kind} area ${quantity(area, unit, 2)}` : "";
  return isPlanar(result)
    ? `${kind} area ${quantity(volume, unit, 2)}`
    : `${kind} volume ${quantity(volume, unit, 3)}`;
}

function judgeContainer(result: Result, job: Job) {
  const { command, options } = job;
  if (command === "hull")
    return { title: "Exact", text: "No convex shape holds this part more tightly." };
  if (command === "rect") return { title: "Exact", text: "No rectangle at any angle does better." };
  const { name, power, value, bound } = objectiveOf(result, job);
  const kind = `${options.up ? "upright " : ""}${kindOf(job)}`;
  if (value === 0)
    return {
      title: "Flat",
      text: `This part is flat, so its ${kind} has no ${name}. A rectangle suits a drawing better.`,
    };
  if (result.converged) {
    return { title: "Proven smallest", text: `No ${kind} around this part has a smaller ${name}.` };
  }
  const least = `${quantity(bound, result.unit, power)}, which is ${percent.format(1 - bound / value)} less`;
  return {
    title: "Perhaps not the smallest",
    text: `The part is inside. No ${kind} around it can bring its ${name} below ${least}.`,
  };
}

function judgeFit(
  { fits, converged, lower_bound = 0 }: Result,
  { options }: Job,
): Pick<Description, "title" | "text" | "tone"> {
  const carton = options.size?.length === 2 ? "sheet" : "carton";
  if (fits)
    return { title: "Fits", text: `The part fits the ${carton} in the pose shown.`, tone: "good" };
  if (fits === null)
    return {
      title: "Undecided",
      text: "The search stopped before it found a pose, or ruled all out.",
    };
  const pose = options.up ? "Kept upright" : "However the part is turned";
  const text = `${pose}, the ${carton} would have to be ${converged ? "about" : "at least"} ${percent.format(lower_bound - 1)} larger each way.`;
  return { title: "Does not fit", text, tone: "bad" };
}

function explainError(message: string, name: string) {
  return /\.(step|stp)$/i.test(name)
    ? `STEP files need the minbox command on your computer: minbox box "${name}". Or export the part as STL or 3MF.`
    : message;
}

export function describe({ file, measurement, index, error }: Row, job: Job): Description {
  const result = measurement?.results[index];
  if (error !== undefined) {
    return {
      size: "",
      amount: "",
      title: "Not measured",
      text: explainError(error, file.name),
      tone: "bad",
    };
  }
  if (!result) return { size: "", amount: "", title: "Waiting", text: "" };
  const size = sizeOf(result, job.command);
  return job.command === "fit"
    ? { size, amount: "The room that it takes in this pose", ...judgeFit(result, job) }
    : { size, amount: amountOf(result, job), ...judgeContainer(result, job) };
}
