/* A body as it goes to the file library. */
#ifndef MB_PROGRAMS_STEP_BODY_H
#define MB_PROGRAMS_STEP_BODY_H

#include <array>
#include <set>
#include <vector>

#include <Adaptor3d_Surface.hxx>
#include <TopoDS_Shape.hxx>

#include "messages.h"

namespace mb
{

struct body {
    TopoDS_Shape shape;
    double size = 0;                                /* the diagonal of a loose box around it */
    std::set<const TopoDS_TShape *> replaced_edges; /* for which a border stands */
    std::vector<mb_step_piece> pieces;
    std::vector<mb_step_control> controls;
    std::vector<mb_step_segment> segments;
    std::vector<std::array<double, 3>> vertices;
    std::vector<std::array<uint32_t, 3>> triangles;
};

/* pieces.cpp: adds all that can hold the farthest point in a direction, or from a line or a point.
 */
void add_pieces(body &to);

/* mesh.cpp: adds the mesh, and returns how far it may lie from the shape. */
double add_mesh(body &to);

/* measures.cpp */

struct foot {
    gp_XY uv;
    gp_XYZ point;
    double distance;
};

/* The point of a surface that is nearest another, from a guess, or any that is near enough. */
foot foot_on(const Adaptor3d_Surface &surface, gp_XY guess, const gp_XYZ &point, double enough);

double size_of(const TopoDS_Shape &shape); /* fails if it is unbounded */
double volume_of(const TopoDS_Shape &shape);
double area_of(const TopoDS_Shape &shape);
double inner_radius_of(const TopoDS_Shape &shape); /* of a ball in its hull; 0 unless it matters */

} // namespace mb

#endif
