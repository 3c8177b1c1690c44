// The 3D view. It draws only when something has changed.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import {
  type Dimension,
  type Frame,
  type Segment,
  dimensionsOf,
  edgesOf,
  frameOf,
  vector,
} from "./dimensions";
import { create, find } from "./dom";
import { boundsOf, clear, colors, containerModel, linesModel, partModel } from "./models";
import type { Job, Row } from "./types";

// The chosen container is scaled to fit the unit ball, with z up. These are in that frame.
const home = new THREE.Vector3(2.7, -4.4, 2.1);
const arrowLength = 0.035;

// From a container to its dimension lines, which leaves room for half a label.
const gapInPixels = 40;

const upVectors: Record<string, number[]> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

/** A carton stands on its base. Anything else stays as it is in its file. */
function orientationOf({ command, options }: Job, frame?: Frame) {
  if (command !== "fit" || !frame) {
    const turn = new THREE.Quaternion().setFromUnitVectors(
      vector(upVectors[options.up ?? "z"]),
      vector(upVectors.z),
    );
    return new THREE.Matrix4().makeRotationFromQuaternion(turn);
  }
  const [x, y] = frame.halves.map((half) => half.clone().normalize());
  return new THREE.Matrix4().makeBasis(x, y, x.clone().cross(y)).transpose();
}

/** Centres the labels on these projected points, and moves any down that would cover another. */
function placeLabels(points: THREE.Vector3[]) {
  const taken: DOMRect[] = [];
  for (const [i, { x, y }] of [...points.entries()].sort(([, a], [, b]) => b.y - a.y)) {
    const label = find("#labels").children[i] as HTMLElement;
    Object.assign(label.style, { left: `${50 + 50 * x}%`, top: `${50 - 50 * y}%`, marginTop: "0" });
    const { left, right, top } = label.getBoundingClientRect();
    const overlaps = taken
      .filter((other) => other.left < right && left < other.right)
      .map((other) => other.bottom - top);
    label.style.marginTop = `${Math.max(0, ...overlaps)}px`;
    taken.push(label.getBoundingClientRect());
  }
}

export class View {
  private canvas = find<HTMLCanvasElement>("canvas");
  private renderer = new THREE.WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true });
  private camera = new THREE.PerspectiveCamera(26, 1, 0.05, 200);
  private controls: OrbitControls;
  private scene = new THREE.Scene();
  private models = new THREE.Group();
  private arrows = new THREE.LineSegments(
    new THREE.BufferGeometry(),
    new THREE.LineBasicMaterial({ color: colors.ink }),
  );
  private dimensions: Dimension[] = [];
  private request = 0;

  constructor() {
    const light = new THREE.DirectionalLight(0xffffff, 1.7);
    light.position.set(-0.6, 1, 0.7);
    this.camera.add(light, light.target);
    this.camera.up.set(0, 0, 1);
    this.camera.position.copy(home);
    this.models.matrixAutoUpdate = false;
    this.scene.add(this.camera, this.models, this.arrows, new THREE.AmbientLight(0xffffff, 1.5));
    this.controls = Object.assign(new OrbitControls(this.camera, this.canvas), {
      minDistance: 1,
      maxDistance: 50,
    });
    this.controls.addEventListener("change", () => this.redraw());
    this.canvas.onkeydown = (event) => this.steer(event);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  show({ measurement, index }: Row, job: Job) {
    clear(this.models);
    this.dimensions = [];
    if (measurement) {
      const result = measurement.results[index];
      const frame = frameOf(result, job);
      const color = result.fits ? colors.good : result.fits === false ? colors.bad : colors.neutral;
      const isBoxLike = frame && result.radius === undefined && !result.radii;
      const containers = containerModel(measurement.containers, color, isBoxLike ? 0.06 : 0.14);
      // The cartons of neighbouring parts would run through one another, and a flat box shows a diagonal.
      const isFlat = isBoxLike && frame.halves[2].length() === 0;
      containers.visible = measurement.results.length === 1 ? !isFlat : job.command !== "fit";
      this.models.add(partModel(measurement.part), containers);
      if (isBoxLike) this.models.add(linesModel(edgesOf(frame), color, 2));
      const bounds = frame
        ? new THREE.Sphere().setFromPoints(edgesOf(frame).flat())
        : boundsOf(measurement.containers);
      // A part may stick out of its carton, and one of several is shown with some of its neighbours.
      bounds.radius *= Math.max(result.scale ?? 1, measurement.results.length > 1 ? 1.3 : 1);
      this.place(bounds, orientationOf(job, frame));
      if (frame) this.dimensions = dimensionsOf(frame, result, job);
    }
    find("#labels").replaceChildren(...this.dimensions.map(({ text }) => create("span", text)));
    this.redraw();
  }

  private place({ center, radius }: THREE.Sphere, orientation: THREE.Matrix4) {
    const scale = 1 / (radius || 1);
    this.models.matrix.makeScale(scale, scale, scale).multiply(orientation);
    this.models.matrix.multiply(new THREE.Matrix4().makeTranslation(center.clone().negate()));
    this.models.updateMatrixWorld(true);
    this.controls.target.set(0, 0, 0);
    this.camera.position.setLength(home.length());
    this.controls.update();
  }

  private steer(event: KeyboardEvent) {
    const { controls } = this;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => controls.rotateLeft(-0.15),
      ArrowRight: () => controls.rotateLeft(0.15),
      ArrowUp: () => controls.rotateUp(-0.15),
      ArrowDown: () => controls.rotateUp(0.15),
      "+": () => controls.dollyIn(0.85),
      "=": () => controls.dollyIn(0.85),
      "-": () => controls.dollyOut(0.85),
      Home: () => controls.reset(),
    };
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }

  private resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer.setSize(width, height, false);
    // The dimension lines and their labels need room below the container and to its right.
    this.camera.zoom =
      (1.25 * Math.min(width - 3 * gapInPixels, height - 2.5 * gapInPixels)) / height;
    this.camera.setViewOffset(width, height, 0.6 * gapInPixels, 0.6 * gapInPixels, width, height);
    this.draw();
  }

  private redraw() {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  /** Of a dimension's segments, takes the outermost as the camera sees them, and moves it clear. */
  private layOut({ segments, bulge }: Dimension) {
    const sight = this.camera.position.clone().normalize();
    const placed = segments.map(
      (segment) => segment.map((end) => end.clone().applyMatrix4(this.models.matrix)) as Segment,
    );
    const direction = placed[0][1].clone().sub(placed[0][0]).normalize();
    const outward = sight.clone().cross(direction).normalize();
    // Dimensions go below and to the right, as on a drawing.
    if (outward.dot(new THREE.Vector3(0.4, -1, 0).applyQuaternion(this.camera.quaternion)) < 0)
      outward.negate();
    const ends = placed.reduce((best, next) =>
      next[0].dot(outward) > best[0].dot(outward) ? next : best,
    );
    const turn = new THREE.Matrix3().setFromMatrix4(this.models.matrix);
    const reach = Math.hypot(...bulge.map((half) => half.clone().applyMatrix3(turn).dot(outward)));
    const pixel =
      this.camera.getViewSize(this.controls.getDistance(), new THREE.Vector2()).y /
      this.canvas.clientHeight;
    const [start, end] = ends.map((point) =>
      point.clone().addScaledVector(outward, reach + gapInPixels * pixel),
    );
    const barbs = (tip: THREE.Vector3, sign: number) =>
      [-0.3, 0.3].flatMap((side) => [
        tip,
        direction
          .clone()
          .multiplyScalar(sign)
          .addScaledVector(outward, side)
          .multiplyScalar(arrowLength)
          .add(tip),
      ]);
    return {
      points: [ends[0], start, start, end, end, ends[1], ...barbs(start, 1), ...barbs(end, -1)],
      middle: start.clone().lerp(end, 0.5),
    };
  }

  private draw() {
    this.camera.updateMatrixWorld();
    const layouts = this.dimensions.map((dimension) => this.layOut(dimension));
    this.arrows.geometry.dispose();
    this.arrows.geometry = new THREE.BufferGeometry().setFromPoints(
      layouts.flatMap(({ points }) => points),
    );
    placeLabels(layouts.map(({ middle }) => middle.project(this.camera)));
    this.renderer.render(this.scene, this.camera);
  }
}
