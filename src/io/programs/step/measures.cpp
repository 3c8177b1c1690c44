/* A body's size, volume and area, and the ball inside a body that is mostly a sphere. */
#include <algorithm>
#include <cmath>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepClass3d.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>

#include "body.h"
#include "io/programs/common/program.h"

namespace mb
{
namespace
{

/* Relative. Without one, OpenCASCADE integrates with a fixed number of points. */
constexpr double integration_error = 1e-9;

/* In millimetres. A face that has lost its outline is 2e100 wide. */
constexpr double largest_size = 1e50;

constexpr double pi = 3.141592653589793;

bool is_closed(const TopoDS_Shape &shape)
{
    if (shape.ShapeType() == TopAbs_COMPOUND) {
        return false;
    }
    for (TopExp_Explorer shells(shape, TopAbs_SHELL); shells.More(); shells.Next()) {
        if (!BRep_Tool::IsClosed(shells.Current())) {
            return false;
        }
    }
    return true;
}

bool lies_on_sphere_about(const BRepAdaptor_Surface &surface, const gp_Pnt &center)
{
    return surface.GetType() == GeomAbs_Sphere &&
           surface.Sphere().Location().IsEqual(center, Precision::Confusion());
}

double rough_area(const TopoDS_Shape &shape)
{
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(shape, properties);
    return properties.Mass();
}

/* Rotations tie in more than one way only on a sphere of which more than half is there. That is the
 * largest of the spherical faces, or else the whole of a shell that has only free-form faces. */
bool find_center(const TopoDS_Shape &shell, gp_Pnt &center)
{
    double radius = 0;
    bool is_free_form = true;
    for (TopExp_Explorer faces(shell, TopAbs_FACE); faces.More(); faces.Next()) {
        const BRepAdaptor_Surface surface(TopoDS::Face(faces.Current()), false);
        is_free_form = is_free_form && surface.GetType() > GeomAbs_Torus;
        if (surface.GetType() == GeomAbs_Sphere && surface.Sphere().Radius() > radius) {
            radius = surface.Sphere().Radius();
            center = surface.Sphere().Location();
        }
    }
    if (is_free_form) {
        const double least_sphericity = 0.99;
        GProp_GProps properties;
        BRepGProp::VolumeProperties(shell, properties, integration_error, false, false);
        center = properties.CentreOfMass();
        radius = std::cbrt(std::abs(properties.Mass()) * 3 / (4 * pi));
        return 4 * pi * radius * radius > least_sphericity * rough_area(shell);
    }
    double area = 0;
    for (TopExp_Explorer faces(shell, TopAbs_FACE); faces.More() && radius > 0; faces.Next()) {
        const BRepAdaptor_Surface surface(TopoDS::Face(faces.Current()), false);
        area += lies_on_sphere_about(surface, center) ? rough_area(faces.Current()) : 0;
    }
    return area > 2 * pi * radius * radius;
}

double distance_to(const TopoDS_Face &face, const gp_Pnt &center)
{
    const BRepAdaptor_Surface surface(face, false);
    if (lies_on_sphere_about(surface, center)) {
        return surface.Sphere().Radius() - surface.Sphere().Location().Distance(center);
    }
    const BRepExtrema_DistShapeShape distance(BRepBuilderAPI_MakeVertex(center).Vertex(), face);
    return distance.IsDone() ? distance.Value() : 0;
}

} // namespace

/* By steps in the tangent plane. At a pole there is none, and the guess stays. */
foot foot_on(const Adaptor3d_Surface &surface, gp_XY guess, const gp_XYZ &point, double enough)
{
    const int most_steps = 5;
    foot nearest = {guess, point, HUGE_VAL};
    for (int step = 0; step < most_steps; ++step) {
        gp_Pnt here;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(guess.X(), guess.Y(), here, du, dv);
        const gp_Vec offset(here, point);
        const gp_Vec normal = du ^ dv;
        if (offset.Magnitude() < nearest.distance) {
            nearest = {guess, here.XYZ(), offset.Magnitude()};
        }
        if (nearest.distance <= enough ||
            !((offset ^ normal).Magnitude() > enough * normal.Magnitude())) {
            break;
        }
        guess += gp_XY((offset ^ dv) * normal, (du ^ offset) * normal) / normal.SquareMagnitude();
    }
    return nearest;
}

double size_of(const TopoDS_Shape &shape)
{
    Bnd_Box box;
    BRepBndLib::Add(shape, box, false);
    if (box.IsVoid() || box.IsOpen() || !(box.SquareExtent() < largest_size * largest_size)) {
        fail("a face or an edge has no bounds, so the file is damaged; export it again");
    }
    return std::sqrt(box.SquareExtent());
}

double volume_of(const TopoDS_Shape &shape)
{
    if (!is_closed(shape)) {
        return NAN;
    }
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties, integration_error, false, false);
    return std::abs(properties.Mass());
}

double area_of(const TopoDS_Shape &shape)
{
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(shape, properties, integration_error);
    return properties.Mass();
}

/* A ball about a point inside the outer shell lies in the hull if it reaches no face of that shell.
 */
double inner_radius_of(const TopoDS_Shape &shape)
{
    if (!is_closed(shape)) {
        return 0;
    }
    const TopoDS_Shape shell =
        shape.ShapeType() == TopAbs_SOLID ? BRepClass3d::OuterShell(TopoDS::Solid(shape)) : shape;
    gp_Pnt center;
    if (shell.IsNull() || !find_center(shell, center)) {
        return 0;
    }
    TopoDS_Solid filled;
    const BRep_Builder builder;
    builder.MakeSolid(filled);
    builder.Add(filled, shell);
    BRepClass3d_SolidClassifier classifier(filled);
    classifier.PerformInfinitePoint(Precision::Confusion());
    const TopAbs_State outside = classifier.State(); /* a shell may face inward */
    classifier.Perform(center, Precision::Confusion());
    if (classifier.State() != (outside == TopAbs_IN ? TopAbs_OUT : TopAbs_IN)) {
        return 0;
    }
    double radius = largest_size;
    for (TopExp_Explorer faces(shell, TopAbs_FACE); faces.More(); faces.Next()) {
        radius = std::min(radius, distance_to(TopoDS::Face(faces.Current()), center));
    }
    return radius;
}

} // namespace mb
