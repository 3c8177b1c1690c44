// The three.js objects for a part, its container and lines.
import * as THREE from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Segment } from "./dimensions";
import type { Shape } from "./types";

// These read well on both the light and the dark background.
export const colors = {
  part: 0xc6ccd5,
  ink: 0x66748a,
  low: 0x3d5a8a,
  high: 0xe0a458,
  neutral: 0x2f7de1,
  good: 0x24a05c,
  bad: 0xe0483e,
};

// Faces that meet at more than this many degrees get a line. Finding them is too slow for a scan.
const creaseAngle = 25;
const mostTrianglesToOutline = 30_000;

function geometryOf(shape: Shape, indices?: Uint32Array) {
  const geometry = new THREE.BufferGeometry().setAttribute(
    "position",
    new THREE.BufferAttribute(shape.positions, 3),
  );
  return indices ? geometry.setIndex(new THREE.BufferAttribute(indices, 1)) : geometry;
}

function sphereAround(geometry: THREE.BufferGeometry) {
  geometry.computeBoundingSphere();
  return geometry.boundingSphere!;
}

export const boundsOf = (shape: Shape) =>
  sphereAround(geometryOf(shape)).translate(new THREE.Vector3(...shape.origin));

/** Points have no faces to shade, so their colour shows their height. */
function cloudOf(shape: Shape) {
  const geometry = geometryOf(shape);
  const points = geometry.getAttribute("position") as THREE.BufferAttribute;
  const { min, max } = new THREE.Box3().setFromBufferAttribute(points);
  const [low, high, color] = [
    new THREE.Color(colors.low),
    new THREE.Color(colors.high),
    new THREE.Color(),
  ];
  const shades = new Float32Array(3 * points.count);
  for (let i = 0; i < points.count; i++) {
    color
      .lerpColors(low, high, THREE.MathUtils.inverseLerp(min.z, max.z, points.getZ(i)))
      .toArray(shades, 3 * i);
  }
  geometry.setAttribute("color", new THREE.BufferAttribute(shades, 3));
  const size = points.count > 10_000 ? 1.5 : 3;
  return new THREE.Points(
    geometry,
    new THREE.PointsMaterial({ vertexColors: true, size, sizeAttenuation: false }),
  );
}

function modelOf(shape: Shape, surface: THREE.MeshLambertMaterialParameters, color: number) {
  const model = new THREE.Group();
  model.position.fromArray(shape.origin);
  if (shape.triangles.length > 0) {
    const faces = geometryOf(shape, shape.triangles);
    // Where they coincide, lines hide a part's faces, and those hide a container's.
    const shading = {
      flatShading: true,
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
    };
    model.add(new THREE.Mesh(faces, new THREE.MeshLambertMaterial({ ...shading, ...surface })));
    if (shape.triangles.length <= 3 * mostTrianglesToOutline) {
      model.add(new THREE.LineSegments(creasesOf(faces), new THREE.LineBasicMaterial({ color })));
    }
  }
  if (shape.lines.length > 0) {
    model.add(
      new THREE.LineSegments(
        geometryOf(shape, shape.lines),
        new THREE.LineBasicMaterial({ color }),
      ),
    );
  }
  if (model.children.length === 0) model.add(cloudOf(shape));
  return model;
}

/** three.js joins vertices that agree to four decimals, so it gets the faces at a fixed size. */
function creasesOf(faces: THREE.BufferGeometry) {
  const size = sphereAround(faces).radius / 10 || 1;
  return new THREE.EdgesGeometry(
    faces.clone().scale(1 / size, 1 / size, 1 / size),
    creaseAngle,
  ).scale(size, size, size);
}

export const partModel = (shape: Shape) => modelOf(shape, { color: colors.part }, colors.ink);

export function containerModel(shape: Shape, color: number, opacity: number) {
  return modelOf(
    shape,
    {
      color,
      opacity,
      transparent: true,
      depthWrite: false,
      polygonOffsetFactor: 2,
      polygonOffsetUnits: 40,
    },
    color,
  );
}

/** Lines whose width is in pixels. */
export function linesModel(segments: Segment[], color: number, linewidth: number) {
  const origin = segments[0][0];
  const positions = segments.flat().flatMap((end) => end.clone().sub(origin).toArray());
  const model = new LineSegments2(
    new LineSegmentsGeometry().setPositions(positions),
    new LineMaterial({ color, linewidth }),
  );
  model.position.copy(origin);
  return model;
}

/** Empties the group, and frees what it held on the graphics card. */
export function clear(group: THREE.Group) {
  group.traverse((object) => {
    const { geometry, material } = object as Partial<
      THREE.Mesh<THREE.BufferGeometry, THREE.Material>
    >;
    geometry?.dispose();
    material?.dispose();
  });
  group.clear();
}
