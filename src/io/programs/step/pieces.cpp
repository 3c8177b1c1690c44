/* Turns a body into rational Bézier pieces: its vertices, its edges, and those faces that curve
 * both ways. On any other face each point lies on a straight line between two points of its edges.
 */
#include <algorithm>
#include <cmath>
#include <functional>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <GeomConvert_BSplineCurveToBezierCurve.hxx>
#include <GeomConvert_BSplineSurfaceToBezierSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <NCollection_IndexedMap.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS.hxx>
#include <math_Matrix.hxx>

#include "body.h"
#include "io/programs/common/program.h"

namespace mb
{
namespace
{

/* As a share of the body's size: how closely we follow what has no exact Bézier form. It keeps the
 * thinnest extent of a part 500 times as long right to 1e-6. */
constexpr double fit_tolerance = 2e-9;

constexpr int fit_degree = 5;
constexpr int first_stretches = 4; /* of a curve that is sampled, so that no bend is missed */
constexpr int most_halvings = 12;
constexpr double quarter_turn = 1.5707963267948966;

/* ---- Curves ---------------------------------------------------------------------------------- */

struct arc {
    std::vector<mb_step_control> controls;
    mb_step_range range;
};

mb_step_control control_at(const gp_XYZ &point, double weight = 1)
{
    return {{point.X(), point.Y(), point.Z()}, weight};
}

gp_XYZ point_of(const mb_step_control &control)
{
    return {control.point[0], control.point[1], control.point[2]};
}

/* The ellipse center + a cos t + b sin t, in arcs of at most a quarter turn. */
std::vector<arc> conic_arcs(const gp_XYZ &center, const gp_XYZ &a, const gp_XYZ &b, double first,
                            double last)
{
    const auto at = [&](double t, double weight) {
        return control_at(center + (a * std::cos(t) + b * std::sin(t)) / weight, weight);
    };
    const int count = std::clamp(static_cast<int>(std::ceil((last - first) / quarter_turn)), 1, 8);
    const double angle = (last - first) / count;
    std::vector<arc> arcs;
    for (int i = 0; i < count; ++i) {
        const double low = first + i * angle;
        arcs.push_back({{at(low, 1), at(low + angle / 2, std::cos(angle / 2)), at(low + angle, 1)},
                        {low, low + angle, angle}});
    }
    return arcs;
}

std::vector<arc> ellipse_arcs(const gp_Ax2 &frame, double a, double b, const Adaptor3d_Curve &curve)
{
    return conic_arcs(frame.Location().XYZ(), frame.XDirection().XYZ() * a,
                      frame.YDirection().XYZ() * b, curve.FirstParameter(), curve.LastParameter());
}

double bernstein(int i, double t)
{
    static const double binomials[fit_degree + 1] = {1, 5, 10, 10, 5, 1};
    return binomials[i] * std::pow(t, i) * std::pow(1 - t, fit_degree - i);
}

/* Takes the values at evenly spaced parameters to the control points that pass through them. */
math_Matrix interpolation_matrix()
{
    math_Matrix basis(0, fit_degree, 0, fit_degree);
    for (int node = 0; node <= fit_degree; ++node) {
        for (int i = 0; i <= fit_degree; ++i) {
            basis(node, i) = bernstein(i, static_cast<double>(node) / fit_degree);
        }
    }
    return basis.Inverse();
}

using curve_function = std::function<gp_XYZ(double)>;

void fit_arcs(const curve_function &curve, double low, double high, double tolerance, int halvings,
              std::vector<arc> &arcs)
{
    static const math_Matrix to_controls = interpolation_matrix();
    const auto at = [&](double t) { return curve(low + t * (high - low)); };
    const gp_XYZ start = at(0);
    gp_XYZ offsets[fit_degree + 1];
    for (int node = 1; node <= fit_degree; ++node) {
        const gp_XYZ value = at(static_cast<double>(node) / fit_degree) - start;
        for (int i = 1; i <= fit_degree; ++i) {
            offsets[i] += value * to_controls(i, node);
        }
    }
    bool is_close = true;
    for (const double t : {0.07, 0.5, 0.93}) { /* where the error of such a fit peaks */
        gp_XYZ fitted = start;
        for (int i = 1; i <= fit_degree; ++i) {
            fitted += offsets[i] * bernstein(i, t);
        }
        is_close = is_close && (fitted - at(t)).Modulus() <= tolerance;
    }
    if (!is_close && halvings < most_halvings) {
        fit_arcs(curve, low, (low + high) / 2, tolerance, halvings + 1, arcs);
        fit_arcs(curve, (low + high) / 2, high, tolerance, halvings + 1, arcs);
        return;
    }
    arcs.push_back({{}, {low, high, 0}});
    for (const gp_XYZ &offset : offsets) {
        arcs.back().controls.push_back(control_at(start + offset));
    }
}

std::vector<arc> fitted_arcs(const curve_function &curve, double first, double last,
                             double tolerance)
{
    const double step = (last - first) / first_stretches;
    std::vector<arc> arcs;
    for (int i = 0; i < first_stretches; ++i) {
        fit_arcs(curve, first + i * step, first + (i + 1) * step, tolerance, 0, arcs);
    }
    return arcs;
}

std::vector<arc> fitted_arcs(const Adaptor3d_Curve &curve, double tolerance)
{
    return fitted_arcs([&](double t) { return curve.Value(t).XYZ(); }, curve.FirstParameter(),
                       curve.LastParameter(), tolerance);
}

std::vector<arc> spline_arcs(const Adaptor3d_Curve &curve, double tolerance)
{
    const auto spline = Handle(Geom_BSplineCurve)::DownCast(curve.BSpline()->Copy());
    const double first = curve.FirstParameter();
    const double last = curve.LastParameter();
    const double margin = Precision::PConfusion();
    const bool is_within = spline->IsPeriodic() ? last - first <= spline->Period() + margin
                                                : first >= spline->FirstParameter() - margin &&
                                                      last <= spline->LastParameter() + margin;
    if (!is_within || last - first <= 10 * margin) {
        return fitted_arcs(curve, tolerance);
    }
    spline->Segment(first, last);
    const double shift = first - spline->Knot(1); /* by whole periods */
    GeomConvert_BSplineCurveToBezierCurve converter(spline);
    std::vector<arc> arcs;
    for (int span = 1; span <= converter.NbArcs(); ++span) {
        const Handle(Geom_BezierCurve) bezier = converter.Arc(span);
        arcs.push_back({{}, {spline->Knot(span) + shift, spline->Knot(span + 1) + shift, 0}});
        for (int i = 1; i <= bezier->NbPoles(); ++i) {
            arcs.back().controls.push_back(control_at(bezier->Pole(i).XYZ(), bezier->Weight(i)));
        }
    }
    return arcs;
}

std::vector<arc> arcs_of(const Adaptor3d_Curve &curve, double tolerance)
{
    const double first = curve.FirstParameter();
    const double last = curve.LastParameter();
    switch (curve.GetType()) {
    case GeomAbs_Line:
        return {{{control_at(curve.Value(first).XYZ()), control_at(curve.Value(last).XYZ())},
                 {first, last, 0}}};
    case GeomAbs_Circle: {
        const gp_Circ circle = curve.Circle();
        return ellipse_arcs(circle.Position(), circle.Radius(), circle.Radius(), curve);
    }
    case GeomAbs_Ellipse: {
        const gp_Elips ellipse = curve.Ellipse();
        return ellipse_arcs(ellipse.Position(), ellipse.MajorRadius(), ellipse.MinorRadius(),
                            curve);
    }
    case GeomAbs_BSplineCurve:
        return spline_arcs(curve, tolerance);
    default:
        return fitted_arcs(curve, tolerance);
    }
}

void add_arcs(body &to, const std::vector<arc> &arcs)
{
    for (const arc &each : arcs) {
        mb_step_piece piece{};
        piece.degrees[0] = static_cast<uint32_t>(each.controls.size() - 1);
        to.pieces.push_back(piece);
        to.controls.insert(to.controls.end(), each.controls.begin(), each.controls.end());
    }
}

/* ---- The outline of a face ------------------------------------------------------------------- */

struct face_view {
    TopoDS_Face face;
    GeomAdaptor_Surface surface;
    double tolerance;       /* for what has no exact form */
    double low[2], high[2]; /* its parameters */
    mb_step_piece pattern;  /* what all its patches share */

    double to_share(int k, double parameter) const
    {
        return (parameter - low[k]) / (high[k] - low[k]);
    }

    gp_XY to_shares(const gp_XY &uv) const
    {
        return {to_share(0, uv.X()), to_share(1, uv.Y())};
    }
};

/* An edge as it runs on a face, by its curve in the face's parameters. Where the file has no such
 * curve, OpenCASCADE's own can stray by 1e-3 from an edge that does lie on the face. Then we follow
 * the edge. */
struct border {
    const face_view &face;
    BRepAdaptor_Curve2d on_face;
    BRepAdaptor_Curve in_space;
    bool follows_edge = false;
    bool is_edge = false; /* the two are the same, to the face's tolerance */

    border(const face_view &view, const TopoDS_Edge &edge, double size)
        : face(view), on_face(edge, view.face)
    {
        const int samples = 16;
        const double negligible_stray = 1e-6; /* a share of the body's size */
        const double clearly_nearer = 0.01;
        if (BRep_Tool::Degenerated(edge)) {
            return;
        }
        in_space.Initialize(edge);
        double stray = 0;
        double gap = 0;
        for (int i = 0; i <= samples; ++i) {
            const double t = first() + (last() - first()) * i / samples;
            stray = std::max(stray, foot_at(t, HUGE_VAL).distance);
            gap = std::max(gap, foot_at(t, face.tolerance / 8).distance);
        }
        follows_edge = stray > negligible_stray * size && gap < clearly_nearer * stray;
        is_edge = (follows_edge ? gap : stray) <= face.tolerance;
    }

    double first() const
    {
        return on_face.FirstParameter();
    }

    double last() const
    {
        return on_face.LastParameter();
    }

    foot foot_at(double t, double enough) const
    {
        return foot_on(face.surface, on_face.Value(t).XY(), in_space.Value(t).XYZ(), enough);
    }

    gp_XY uv_at(double t) const
    {
        return follows_edge ? foot_at(t, face.tolerance / 8).uv : on_face.Value(t).XY();
    }
};

using polyline = std::vector<gp_XY>;

template <typename Curve>
void flatten(const Curve &at, double low, double high, int halvings, polyline &line)
{
    const gp_XY from = line.back();
    const gp_XY chord = at(high) - from;
    bool is_flat = true;
    for (const double t : {1.0 / 3, 2.0 / 3}) {
        const gp_XY offset = at(low + t * (high - low)) - from;
        const double share = chord.SquareModulus() > 0
                                 ? std::clamp(offset * chord / chord.SquareModulus(), 0.0, 1.0)
                                 : 0;
        is_flat = is_flat && (offset - chord * share).Modulus() <= MB_STEP_OUTLINE_ERROR / 2;
    }
    if (is_flat || halvings == most_halvings) {
        line.push_back(at(high));
        return;
    }
    flatten(at, low, (low + high) / 2, halvings + 1, line);
    flatten(at, (low + high) / 2, high, halvings + 1, line);
}

/* Returns the border as a part of the outline. The search on a face relies on its borders being
 * among the pieces, so one that differs from its edge is also added to those. */
polyline add_border(body &to, const face_view &view, const TopoDS_Edge &edge)
{
    const border path(view, edge, to.size);
    if (!path.is_edge) {
        const auto point_at = [&](double t) {
            const gp_XY uv = path.uv_at(t);
            return view.surface.Value(uv.X(), uv.Y()).XYZ();
        };
        add_arcs(to, fitted_arcs(point_at, path.first(), path.last(), view.tolerance));
        if (BRep_Tool::IsClosed(edge, view.face)) {
            /* A seam lies inside its face, and OpenCASCADE's curve for it is only a fit. */
            to.replaced_edges.insert(edge.TShape().get());
        }
    }
    const auto at = [&](double t) { return view.to_shares(path.uv_at(t)); };
    const int count = path.on_face.GetType() == GeomAbs_Line ? 1 : first_stretches;
    const double first = path.first();
    const double step = (path.last() - first) / count;
    polyline line = {at(first)};
    for (int i = 0; i < count; ++i) {
        flatten(at, first + i * step, first + (i + 1) * step, 0, line);
    }
    if (edge.Orientation() == TopAbs_REVERSED) {
        std::reverse(line.begin(), line.end());
    }
    return line;
}

/* Edges meet only to their tolerance, or at a pole. A gap that crosses much of the face instead
 * would leave its inside undefined. */
void check_gap(const face_view &view, const gp_XY &from, const gp_XY &to, double size)
{
    const double widest_gap = 0.5;  /* a share of the parameters, as where a seam is missing */
    const double negligible = 0.01; /* a share of the body's size */
    if ((to - from).Modulus() < widest_gap) {
        return;
    }
    const auto at = [&](const gp_XY &share) {
        return view.surface.Value(view.low[0] + share.X() * (view.high[0] - view.low[0]),
                                  view.low[1] + share.Y() * (view.high[1] - view.low[1]));
    };
    if (at(from).Distance(at((from + to) / 2)) > negligible * size) {
        fail("the outline of a curved face is not closed; repair the part, and export it again");
    }
}

/* Joins each end to the nearest start that is free, whatever the order of the edges. */
void add_outline(body &to, const face_view &view, const TopoDS_Shape &wire)
{
    std::vector<polyline> lines;
    std::vector<gp_XY> starts;
    for (TopExp_Explorer edges(wire, TopAbs_EDGE); edges.More(); edges.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(edges.Current());
        if (edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED) {
            lines.push_back(add_border(to, view, edge));
            starts.push_back(lines.back().front());
        }
    }
    for (polyline &line : lines) {
        const gp_XY end = line.back();
        const auto next = std::min_element(starts.begin(), starts.end(), [&](auto &a, auto &b) {
            return (a - end).SquareModulus() < (b - end).SquareModulus();
        });
        check_gap(view, end, *next, to.size);
        line.push_back(*next);
        starts.erase(next);
        for (size_t i = 1; i < line.size(); ++i) {
            to.segments.push_back({{line[i - 1].X(), line[i - 1].Y()}, {line[i].X(), line[i].Y()}});
        }
    }
}

/* ---- Faces ----------------------------------------------------------------------------------- */

void add_patch(body &to, const face_view &view, int u_degree, int v_degree, mb_step_range u,
               mb_step_range v)
{
    mb_step_piece piece = view.pattern;
    piece.degrees[0] = static_cast<uint32_t>(u_degree);
    piece.degrees[1] = static_cast<uint32_t>(v_degree);
    piece.ranges[0] = {view.to_share(0, u.low), view.to_share(0, u.high), u.angle};
    piece.ranges[1] = {view.to_share(1, v.low), view.to_share(1, v.high), v.angle};
    to.pieces.push_back(piece);
}

/* Each patch is an arc of the profile, turned. OpenCASCADE's own conversion would change the
 * parameters in which the outline is given. */
void add_turned_face(body &to, const face_view &view, const Handle(Geom_Curve) & profile,
                     const gp_Ax1 &axis)
{
    const gp_XYZ along = axis.Direction().XYZ();
    const GeomAdaptor_Curve curve(profile, view.low[1], view.high[1]);
    for (const arc &meridian : arcs_of(curve, view.tolerance)) {
        std::vector<std::vector<arc>> parallels;
        for (const mb_step_control &control : meridian.controls) {
            const gp_XYZ offset = point_of(control) - axis.Location().XYZ();
            const gp_XYZ radius = offset - along * (offset * along);
            parallels.push_back(conic_arcs(point_of(control) - radius, radius, along ^ radius,
                                           view.low[0], view.high[0]));
        }
        for (size_t turn = 0; turn < parallels[0].size(); ++turn) {
            add_patch(to, view, 2, static_cast<int>(parallels.size()) - 1, parallels[0][turn].range,
                      meridian.range);
            for (size_t i = 0; i <= 2; ++i) {
                for (size_t j = 0; j < parallels.size(); ++j) {
                    to.controls.push_back(parallels[j][turn].controls[i]);
                    to.controls.back().weight *= meridian.controls[j].weight;
                }
            }
        }
    }
}

void add_spline_face(body &to, face_view view, const Handle(Geom_BSplineSurface) & whole)
{
    const auto spline = Handle(Geom_BSplineSurface)::DownCast(whole->Copy());
    double low[2];
    double high[2];
    spline->Bounds(low[0], high[0], low[1], high[1]);
    for (int k = 0; k < 2; ++k) {
        const bool is_periodic = k == 0 ? spline->IsUPeriodic() : spline->IsVPeriodic();
        high[k] = std::min(view.high[k], is_periodic ? view.low[k] + high[k] - low[k] : high[k]);
        low[k] = is_periodic ? view.low[k] : std::max(view.low[k], low[k]);
        if (high[k] - low[k] <= 10 * Precision::PConfusion()) {
            return; /* the face is no wider than its border */
        }
    }
    spline->Segment(low[0], high[0], low[1], high[1]);
    view.pattern.has_creases = !spline->IsCNu(1) || !spline->IsCNv(1);
    const double u_shift = low[0] - spline->UKnot(1); /* by whole periods */
    const double v_shift = low[1] - spline->VKnot(1);
    GeomConvert_BSplineSurfaceToBezierSurface converter(spline);
    for (int u = 1; u <= converter.NbUPatches(); ++u) {
        for (int v = 1; v <= converter.NbVPatches(); ++v) {
            const Handle(Geom_BezierSurface) patch = converter.Patch(u, v);
            add_patch(to, view, patch->UDegree(), patch->VDegree(),
                      {spline->UKnot(u) + u_shift, spline->UKnot(u + 1) + u_shift, 0},
                      {spline->VKnot(v) + v_shift, spline->VKnot(v + 1) + v_shift, 0});
            for (int i = 1; i <= patch->NbUPoles(); ++i) {
                for (int j = 1; j <= patch->NbVPoles(); ++j) {
                    to.controls.push_back(control_at(patch->Pole(i, j).XYZ(), patch->Weight(i, j)));
                }
            }
        }
    }
}

/* Such as an offset of a B-spline, which has no exact Bézier form. The parameters stay. */
Handle(Geom_BSplineSurface)
    approximate(const face_view &view, const Handle(Geom_Surface) & surface, double size)
{
    const int most_degree = 9;
    const int most_patches = 1000;
    const double worst_error = 1e-7; /* a share of the body's size */
    const Handle(Geom_Surface) part = new Geom_RectangularTrimmedSurface(
        surface, view.low[0], view.high[0], view.low[1], view.high[1]);
    const GeomConvert_ApproxSurface fit(part, 10 * fit_tolerance * size, GeomAbs_C1, GeomAbs_C1,
                                        most_degree, most_degree, most_patches, 1);
    if (!fit.HasResult() || fit.MaxError() > worst_error * size) {
        refuse("an offset face cannot be followed closely enough; export the part again with its "
               "faces as B-splines");
    }
    return fit.Surface();
}

/* Without a trim, which the outline repeats, and without an offset that has a simpler form. */
Handle(Geom_Surface) plain_surface(const Handle(Geom_Surface) & surface)
{
    if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface)) {
        return plain_surface(trimmed->BasisSurface());
    }
    const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface);
    const Handle(Geom_Surface) equal = offset ? offset->Surface() : Handle(Geom_Surface)();
    return equal ? plain_surface(equal) : surface;
}

bool is_ruled(const GeomAdaptor_Surface &surface)
{
    switch (surface.GetType()) {
    case GeomAbs_Plane:
    case GeomAbs_Cylinder:
    case GeomAbs_Cone:
    case GeomAbs_SurfaceOfExtrusion:
        return true;
    case GeomAbs_SurfaceOfRevolution:
        return surface.BasisCurve()->GetType() == GeomAbs_Line;
    case GeomAbs_BSplineSurface:
        return surface.NbUPoles() == 2 || surface.NbVPoles() == 2;
    default:
        return false;
    }
}

/* The first parameter turns from x towards y, also in a left-handed frame. */
gp_Ax1 turning_axis(const gp_Ax3 &frame)
{
    return {frame.Location(), frame.XDirection() ^ frame.YDirection()};
}

Handle(Geom_Curve) untrimmed(const Handle(Geom_Curve) & curve)
{
    return GeomAdaptor_Curve(curve).Curve();
}

void add_face(body &to, const TopoDS_Face &face)
{
    const Handle(Geom_Surface) surface = plain_surface(BRep_Tool::Surface(face));
    const GeomAdaptor_Surface kind(surface);
    if (is_ruled(kind)) {
        return;
    }
    face_view view = {face, kind, fit_tolerance * to.size, {}, {}, {}};
    BRepTools::UVBounds(face, view.low[0], view.high[0], view.low[1], view.high[1]);
    if (!(view.low[0] < view.high[0] && view.low[1] < view.high[1])) {
        return;
    }
    view.pattern.first_segment = to.segments.size();
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
        add_outline(to, view, wires.Current());
    }
    view.pattern.segment_count =
        static_cast<uint32_t>(to.segments.size() - view.pattern.first_segment);
    switch (kind.GetType()) {
    case GeomAbs_Sphere:
        return add_turned_face(to, view, untrimmed(surface->UIso(0)),
                               turning_axis(kind.Sphere().Position()));
    case GeomAbs_Torus:
        return add_turned_face(to, view, untrimmed(surface->UIso(0)),
                               turning_axis(kind.Torus().Position()));
    case GeomAbs_SurfaceOfRevolution:
        view.pattern.has_creases = !surface->IsCNv(1);
        return add_turned_face(to, view, untrimmed(surface->UIso(0)), kind.AxeOfRevolution());
    case GeomAbs_BSplineSurface:
        return add_spline_face(to, view, kind.BSpline());
    default:
        return add_spline_face(to, view, approximate(view, surface, to.size));
    }
}

} // namespace

/* Each face comes before its edges, so pieces that follow each other lie near each other. */
void add_pieces(body &to)
{
    NCollection_IndexedMap<TopoDS_Shape, TopTools_ShapeMapHasher> parts;
    TopExp::MapShapes(to.shape, parts);
    for (int i = 1; i <= parts.Extent(); ++i) {
        const TopoDS_Shape &part = parts(i);
        if (part.ShapeType() == TopAbs_VERTEX) {
            add_arcs(to, {{{control_at(BRep_Tool::Pnt(TopoDS::Vertex(part)).XYZ())}, {}}});
        } else if (part.ShapeType() == TopAbs_EDGE && !BRep_Tool::Degenerated(TopoDS::Edge(part)) &&
                   to.replaced_edges.count(part.TShape().get()) == 0) {
            add_arcs(to, arcs_of(BRepAdaptor_Curve(TopoDS::Edge(part)), fit_tolerance * to.size));
        } else if (part.ShapeType() == TopAbs_FACE) {
            add_face(to, TopoDS::Face(part.Oriented(TopAbs_FORWARD)));
        }
    }
}

} // namespace mb
