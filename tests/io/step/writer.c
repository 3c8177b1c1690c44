#include "writer.h"

#include <stdio.h>
#include <string.h>

#include "support/check.h"

static step_text file;

static void append(const char *text)
{
    assert_true(file.length + strlen(text) < sizeof file.text);
    memcpy(file.text + file.length, text, strlen(text) + 1);
    file.length += strlen(text);
}

#if defined(__GNUC__)
__attribute__((format(printf, 1, 2)))
#endif
int put(const char *format, ...)
{
    char line[2048];
    const size_t start = (size_t)snprintf(line, sizeof line, "#%d=", ++file.count);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + start, sizeof line - start, format, arguments);
    va_end(arguments);
    append(line);
    append(";\n");
    return file.count;
}

typedef struct list {
    char text[256];
} list;

static list list_of(const int *numbers)
{
    list made = {""};
    for (size_t length = 0; *numbers != 0; ++numbers) {
        length += (size_t)snprintf(made.text + length, sizeof made.text - length, "%s#%d",
                                   length > 0 ? "," : "", *numbers);
    }
    return made;
}

void use_unit(const char *unit)
{
    if (!unit) {
        file.context = put("GEOMETRIC_REPRESENTATION_CONTEXT('','',3)");
        return;
    }
    int length =
        put("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(%s,.METRE.))", strcmp(unit, "m") ? ".MILLI." : "$");
    if (strcmp(unit, "in") == 0) {
        const int measure = put("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#%d)", length);
        const int exponents = put("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
        length = put("(CONVERSION_BASED_UNIT('INCH',#%d)LENGTH_UNIT()NAMED_UNIT(#%d))", measure,
                     exponents);
    }
    const int angle = put("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    const int uncertainty =
        put("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-7),#%d,'','')", length);
    file.context =
        put("(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#%d))"
            "GLOBAL_UNIT_ASSIGNED_CONTEXT((#%d,#%d))REPRESENTATION_CONTEXT('',''))",
            uncertainty, length, angle);
}

step_text *begin_step(const char *unit)
{
    file.length = 0;
    file.count = 0;
    append("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
           "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\n"
           "ENDSEC;\nDATA;\n");
    put("APPLICATION_CONTEXT('automotive design')");
    put("PRODUCT_CONTEXT('',#1,'mechanical')");
    put("PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design')");
    use_unit(unit);
    return &file;
}

void end_step(void)
{
    append("ENDSEC;\nEND-ISO-10303-21;\n");
}

int put_point(double x, double y, double z)
{
    return put("CARTESIAN_POINT('',(%.16E,%.16E,%.16E))", x, y, z);
}

static int put_direction(const double v[3])
{
    return put("DIRECTION('',(%.16E,%.16E,%.16E))", v[0], v[1], v[2]);
}

int put_frame(double x, double y, double z, const double axes[2][3])
{
    static const double world[2][3] = {{0, 0, 1}, {1, 0, 0}};
    const int origin = put_point(x, y, z);
    const int third = put_direction((axes ? axes : world)[0]);
    const int first = put_direction((axes ? axes : world)[1]);
    return put("AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", origin, third, first);
}

static const char *truth(bool value)
{
    return value ? ".T." : ".F.";
}

int put_circle(double radius, double z)
{
    const int vertex = put("VERTEX_POINT('',#%d)", put_point(radius, 0, z));
    const int circle = put("CIRCLE('',#%d,%.16E)", put_frame(0, 0, z, NULL), radius);
    return put("EDGE_CURVE('',#%d,#%d,#%d,.T.)", vertex, vertex, circle);
}

int put_bound(int circle, bool is_anticlockwise)
{
    const int edge = put("ORIENTED_EDGE('',*,*,#%d,%s)", circle, truth(is_anticlockwise));
    return put("FACE_BOUND('',#%d,.T.)", put("EDGE_LOOP('',(#%d))", edge));
}

int put_face(int surface, int bound, int second_bound)
{
    const list bounds = list_of((int[]){bound, second_bound, 0});
    return put("ADVANCED_FACE('',(%s),#%d,.T.)", bounds.text, surface);
}

int put_whole_face(int surface, double x, double y, double z)
{
    const int loop = put("VERTEX_LOOP('',#%d)", put("VERTEX_POINT('',#%d)", put_point(x, y, z)));
    return put_face(surface, put("FACE_BOUND('',#%d,.T.)", loop), 0);
}

int put_disc(int circle, double z, bool looks_up)
{
    const double axes[2][3] = {{0, 0, looks_up ? 1 : -1}, {1, 0, 0}};
    const int plane = put("PLANE('',#%d)", put_frame(0, 0, z, axes));
    return put_face(plane, put_bound(circle, looks_up), 0);
}

int put_solid(const char *name, const int *faces)
{
    const list all = list_of(faces);
    return put("MANIFOLD_SOLID_BREP('%s',#%d)", name, put("CLOSED_SHELL('',(%s))", all.text));
}

int put_sheet(const int *faces)
{
    const list all = list_of(faces);
    return put("SHELL_BASED_SURFACE_MODEL('',(#%d))", put("OPEN_SHELL('',(%s))", all.text));
}

step_part put_part(const char *name, const int *items)
{
    const list all = list_of(items);
    const int product = put("PRODUCT('%s','%s','',(#2))", name, name);
    const int formation = put("PRODUCT_DEFINITION_FORMATION('','',#%d)", product);
    step_part part = {put("PRODUCT_DEFINITION('design','',#%d,#3)", formation), 0};
    const int shape = put("PRODUCT_DEFINITION_SHAPE('','',#%d)", part.definition);
    const int origin = put_frame(0, 0, 0, NULL);
    part.representation = put("SHAPE_REPRESENTATION('',(#%d%s%s),#%d)", origin, items[0] ? "," : "",
                              all.text, file.context);
    put("SHAPE_DEFINITION_REPRESENTATION(#%d,#%d)", shape, part.representation);
    return part;
}

int put_brick(const char *name, const double corner[3], const double sides[3])
{
    int points[8];
    for (int i = 0; i < 8; ++i) {
        points[i] = put_point(corner[0] + (i & 1) * sides[0], corner[1] + (i >> 1 & 1) * sides[1],
                              corner[2] + (i >> 2) * sides[2]);
    }
    int faces[7] = {0};
    for (int face = 0; face < 6; ++face) {
        const int k = face / 2;
        const int is_high = face % 2;
        const int first = is_high << k;
        const int u = 1 << (k + 2 - is_high) % 3;
        const int v = 1 << (k + 1 + is_high) % 3;
        double normal[3] = {0, 0, 0};
        normal[k] = 2 * is_high - 1;
        const int frame =
            put("AXIS2_PLACEMENT_3D('',#%d,#%d,$)", points[first], put_direction(normal));
        const int plane = put("PLANE('',#%d)", frame);
        const int loop = put("POLY_LOOP('',(#%d,#%d,#%d,#%d))", points[first], points[first + u],
                             points[first + u + v], points[first + v]);
        faces[face] =
            put("FACE_SURFACE('',(#%d),#%d,.T.)", put("FACE_OUTER_BOUND('',#%d,.T.)", loop), plane);
    }
    const list all = list_of(faces);
    return put("FACETED_BREP('%s',#%d)", name, put("CLOSED_SHELL('',(%s))", all.text));
}

int put_rod(const char *name, double radius, double height)
{
    const int bottom = put_circle(radius, 0);
    const int top = put_circle(radius, height);
    const int surface = put("CYLINDRICAL_SURFACE('',#%d,%.16E)", put_frame(0, 0, 0, NULL), radius);
    const int lower = put_bound(bottom, true);
    int faces[4] = {put_face(surface, lower, put_bound(top, false))};
    faces[1] = put_disc(bottom, 0, false);
    faces[2] = put_disc(top, height, true);
    return put_solid(name, faces);
}

int put_paraboloid(void)
{
    static const double squares[3] = {1, -1, 1}; /* the control values of x^2 */
    list rows[3];
    for (int i = 0; i < 3; ++i) {
        int row[4] = {0};
        for (int j = 0; j < 3; ++j) {
            row[j] = put_point(i - 1, j - 1, 1 - squares[i] - squares[j]);
        }
        rows[i] = list_of(row);
    }
    return put("B_SPLINE_SURFACE_WITH_KNOTS('',2,2,((%s),(%s),(%s)),.UNSPECIFIED.,.F.,.F.,.F.,"
               "(3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)",
               rows[0].text, rows[1].text, rows[2].text);
}

int put_spline_sphere(void)
{
    static const int square[9][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                     {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    char poles[512] = "";
    char weights[1024] = "";
    for (int i = 0; i < 9; ++i) {
        int row[6] = {0};
        for (int j = 0; j < 5; ++j) {
            const int *meridian = square[(j + 6) % 8];
            row[j] = put_point(square[i][0] * meridian[0], square[i][1] * meridian[0], meridian[1]);
        }
        const list all = list_of(row);
        const double even = i % 2 ? sqrt(0.5) : 1;
        const double odd = even * sqrt(0.5);
        size_t length = strlen(poles);
        snprintf(poles + length, sizeof poles - length, "%s(%.40s)", i ? "," : "", all.text);
        length = strlen(weights);
        snprintf(weights + length, sizeof weights - length, "%s(%.16f,%.16f,%.16f,%.16f,%.16f)",
                 i ? "," : "", even, odd, even, odd, even);
    }
    return put("(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,2,(%s),.UNSPECIFIED.,.T.,.F.,.F.)"
               "B_SPLINE_SURFACE_WITH_KNOTS((3,2,2,2,3),(3,2,3),(0.,1.,2.,3.,4.),(0.,1.,2.),"
               ".UNSPECIFIED.)GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_SURFACE((%s))"
               "REPRESENTATION_ITEM('')SURFACE())",
               poles, weights);
}

void put_instance(step_part parent, step_part child, int frame)
{
    const int use = put("NEXT_ASSEMBLY_USAGE_OCCURRENCE('%d','','',#%d,#%d,$)", frame,
                        parent.definition, child.definition);
    const int shape = put("PRODUCT_DEFINITION_SHAPE('','',#%d)", use);
    const int motion =
        put("ITEM_DEFINED_TRANSFORMATION('','',#%d,#%d)", child.representation - 1, frame);
    const int relation = put("(REPRESENTATION_RELATIONSHIP('','',#%d,#%d)"
                             "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#%d)"
                             "SHAPE_REPRESENTATION_RELATIONSHIP())",
                             child.representation, parent.representation, motion);
    put("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#%d,#%d)", relation, shape);
}
