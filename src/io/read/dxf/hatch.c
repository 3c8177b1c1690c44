/* HATCH, as the loops that bound it. Each loop is a polyline, or a list of edges. The same code
 * has several meanings here, so each loop and edge is read as if it were a record of its own. */
#include "dxf.h"

enum { LOOP = 92, EDGE = 72 }; /* the codes that begin them */

/* Takes off `rest` the groups from the next one with this code up to the one after it. */
static mb_dxf_groups take_run(mb_dxf_groups *rest, int code)
{
    while (rest->begin < rest->end && rest->begin->code != code) {
        rest->begin++;
    }
    mb_dxf_groups run = {rest->begin, rest->begin};
    while (run.end < rest->end && (run.end == run.begin || run.end->code != code)) {
        run.end++;
    }
    rest->begin = run.end;
    return run;
}

/* Unlike an ELLIPSE, an elliptic edge has the true angles of its ends. This gives the parameter. */
static double parameter_at(double degrees, double ratio)
{
    const mb_vec3 to = mb_dxf_direction(degrees);
    return ratio == 1 ? degrees : atan2(to.y, to.x * ratio) / MB_DXF_DEGREE;
}

/* A clockwise edge counts its angles clockwise too. */
static bool add_conic(mb_dxf *dxf, const mb_affine *plane, mb_vec3 major, double ratio)
{
    enum { START = 50, END = 51, ANTICLOCKWISE = 73 };
    const double sense = mb_dxf_integer(dxf, ANTICLOCKWISE, 1) ? 1 : -1;
    const mb_affine conic = {{major, mb_scale((mb_vec3){-major.y, major.x, 0}, sense * ratio)},
                             mb_dxf_point(dxf, MB_DXF_X)};
    const mb_affine shape = mb_compose(plane, &conic);
    const double first = mb_dxf_number(dxf, START, 0);
    const double last = mb_dxf_number(dxf, END, 360);
    /* The neighbours of an edge without length end at the same point. */
    return first == last ||
           mb_dxf_add_sweep(dxf, &shape, parameter_at(first, ratio), parameter_at(last, ratio));
}

static bool add_edge(mb_dxf *dxf, const mb_affine *plane)
{
    enum { LINE = 1, ARC = 2, ELLIPSE = 3, SPLINE = 4, SIZE = 40 };
    const double size = fabs(mb_dxf_number(dxf, SIZE, 0));
    switch (mb_dxf_integer(dxf, EDGE, 0)) {
    case LINE:
        return mb_dxf_add_line(dxf, plane);
    case ARC:
        return add_conic(dxf, plane, (mb_vec3){size, 0, 0}, 1);
    case ELLIPSE:
        return add_conic(dxf, plane, mb_dxf_point(dxf, MB_DXF_X + 1), size);
    case SPLINE:
        return mb_dxf_add_spline_edge(dxf, plane);
    default:
        return mb_dxf_reject(dxf, false, "has an edge of an unknown type");
    }
}

static bool add_loop(mb_dxf *dxf, const mb_affine *plane, mb_dxf_groups loop)
{
    enum { POLYLINE = 2, TEXT_BOX = 8 };
    dxf->groups = loop;
    const int flags = mb_dxf_integer(dxf, LOOP, 0);
    if (flags & TEXT_BOX) { /* it only keeps the pattern away from a text */
        return true;
    }
    if (flags & POLYLINE) {
        return mb_dxf_add_vertices(dxf, plane, true);
    }
    bool added = true;
    while (added && (dxf->groups = take_run(&loop, EDGE)).begin < loop.end) {
        added = add_edge(dxf, plane);
    }
    return added;
}

bool mb_dxf_add_hatch(mb_dxf *dxf)
{
    enum { LOOP_COUNT = 91 };
    mb_affine plane = mb_dxf_plane(dxf);
    plane.origin = mb_scale(plane.axes[2], mb_dxf_point(dxf, MB_DXF_X).z);
    mb_dxf_groups loops = take_run(&dxf->groups, LOOP_COUNT);
    bool added = true;
    for (mb_dxf_groups loop; added && (loop = take_run(&loops, LOOP)).begin < loops.end;) {
        added = add_loop(dxf, &plane, loop);
    }
    return added;
}
