/* A body's mesh, for pictures and for the containers that need points. */
#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "body.h"

namespace mb
{
namespace
{

/* As a share of the body's size. The time and the points grow as its inverse on a doubly curved
 * face, and at this value meshing takes about as long as reading. */
constexpr double wanted_deviation = 5e-4;

/* In radians, between the ends of a chord. It keeps small holes round. */
constexpr double widest_angle = 0.5;
constexpr double half_turn = 3.141592653589793;

void add_vertex(body &to, const gp_Pnt &point)
{
    to.vertices.push_back({point.X(), point.Y(), point.Z()});
}

/* OpenCASCADE does not always keep to the deviation that it is given, so we measure it at the
 * middle of each triangle and of its sides. */
double measured_deviation(const TopoDS_Face &face, const Poly_Triangulation &mesh,
                          const gp_Trsf &placement, double wanted)
{
    const BRepAdaptor_Surface surface(face, false);
    if (surface.GetType() == GeomAbs_Plane) {
        return 0;
    }
    double deviation = 0;
    for (int t = 1; t <= mesh.NbTriangles(); ++t) {
        for (int left_out = 0; left_out <= 3; ++left_out) {
            const double weight = left_out == 0 ? 1.0 / 3 : 0.5;
            gp_XY uv;
            gp_XYZ flat;
            for (int corner = 1; corner <= 3; ++corner) {
                const int node = mesh.Triangle(t).Value(corner);
                uv += mesh.UVNode(node).XY() * (corner == left_out ? 0 : weight);
                flat += mesh.Node(node).XYZ() * (corner == left_out ? 0 : weight);
            }
            placement.Transforms(flat);
            double distance = foot_on(surface, uv, flat, wanted).distance;
            for (int corner = 1; corner <= 3 && distance > wanted; ++corner) { /* beside a pole */
                const gp_XY guess = mesh.UVNode(mesh.Triangle(t).Value(corner)).XY();
                distance = std::min(distance, foot_on(surface, guess, flat, wanted).distance);
            }
            deviation = std::max(deviation, distance);
        }
    }
    return deviation;
}

void add_edge_points(body &to, const TopoDS_Edge &edge)
{
    if (BRep_Tool::Degenerated(edge)) {
        return;
    }
    const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(edge), widest_angle,
                                             wanted_deviation * to.size);
    for (int i = 1; i <= points.NbPoints(); ++i) {
        add_vertex(to, points.Value(i));
    }
}

/* Returns the face's deviation. One that cannot be meshed is left with the points of its edges, and
 * deviates by its own size. */
double add_face(body &to, const TopoDS_Face &face)
{
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    if (!mesh) {
        for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
            add_edge_points(to, TopoDS::Edge(edges.Current()));
        }
        return std::min(size_of(face) / 2, std::sqrt(std::abs(area_of(face))));
    }
    const gp_Trsf placement = location.Transformation();
    const size_t first = to.vertices.size();
    for (int node = 1; node <= mesh->NbNodes(); ++node) {
        add_vertex(to, mesh->Node(node).Transformed(placement));
    }
    const bool is_reversed = (face.Orientation() == TopAbs_REVERSED) != placement.IsNegative();
    for (int t = 1; t <= mesh->NbTriangles(); ++t) {
        const auto corner = [&](int k) {
            return static_cast<uint32_t>(first + static_cast<size_t>(mesh->Triangle(t).Value(k)) -
                                         1);
        };
        to.triangles.push_back(
            {corner(1), corner(is_reversed ? 3 : 2), corner(is_reversed ? 2 : 3)});
    }
    return measured_deviation(face, *mesh, placement, wanted_deviation * to.size);
}

bool is_curved(const TopoDS_Shape &shape)
{
    for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(edges.Current());
        if (BRep_Tool::Degenerated(edge) || BRepAdaptor_Curve(edge).GetType() != GeomAbs_Line) {
            return true;
        }
    }
    return false;
}

} // namespace

double add_mesh(body &to)
{
    const double wanted = wanted_deviation * to.size;
    IMeshTools_Parameters parameters;
    parameters.Deflection = wanted;
    parameters.Angle = widest_angle;
    parameters.AngleInterior = half_turn; /* or a crease inside a face is refined without end */
    const BRepMesh_IncrementalMesh mesher(to.shape, parameters);
    double deviation = is_curved(to.shape) ? wanted : 0;
    for (TopExp_Explorer faces(to.shape, TopAbs_FACE); faces.More(); faces.Next()) {
        deviation = std::max(deviation, add_face(to, TopoDS::Face(faces.Current())));
    }
    for (TopExp_Explorer edges(to.shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
        add_edge_points(to, TopoDS::Edge(edges.Current()));
    }
    return deviation;
}

} // namespace mb
