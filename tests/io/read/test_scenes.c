/* COLLADA, AMF, X3D, FBX and 3DS, through Assimp's reader program. */
#define _XOPEN_SOURCE 700

#include <ftw.h>

#include "files.h"

/* The bounds are the least and then the greatest coordinates, such as "0 0 0 4 2 1". */
static void assert_bounds(const char *name, bytes file, const char *bounds)
{
    read_result result;
    if (!read_bytes(name, file, NULL, &result)) {
        fail_msg("%s, reading:\n%.2000s", result.report.error, file.data);
    }
    char *rest = (char *)bounds;
    for (size_t k = 0; k < 6; k++) {
        double found = coordinate_of(&result, k % 3);
        for (size_t i = 0; i < result.whole->points.count; i++) {
            found = (k < 3 ? fmin : fmax)(found, coordinate_of(&result, 3 * i + k % 3));
        }
        const double expected = strtod(rest, &rest);
        if (fabs(found - expected) > 2e-5 + 2e-6 * fabs(expected)) {
            fail_msg("bound %zu is %.9g, against %s, in:\n%.2000s", k, found, bounds, file.data);
        }
    }
    free_result(&result);
}

/* ---- COLLADA --------------------------------------------------------------------------------- */

#define SOURCE(id, count, stride, kind, values, parameters)                                        \
    "<source id='" id "'><" kind " id='" id "-a' count='" count "'>" values "</" kind ">"          \
    "<technique_common><accessor source='#" id "-a' " stride ">" parameters                        \
    "</accessor></technique_common></source>"
#define XYZ                                                                                        \
    "<param name='X' type='float'/><param name='Y' type='float'/><param name='Z' type='float'/>"
#define FACE                                                                                       \
    "<triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 "                \
    "2</p></triangles>"
#define CORNERS "1 2 3 4 5 6 7 8 10"
#define DAE_OF(corners, parameters, faces, nodes, libraries)                                       \
    TEXT("<?xml version='1.0'?><COLLADA version='1.4.1'><asset><unit meter='0.0254'/>"             \
         "<up_axis>Z_UP</up_axis></asset><library_geometries><geometry id='g'><mesh>" SOURCE(      \
             "s", "9", "count='3' stride='3'", "float_array", corners,                             \
             parameters) "<vertices id='v'><input semantic='POSITION' "                            \
                         "source='#s'/></vertices>" faces "</mesh></geometry><geometry "           \
                         "id='curve'><spline/></geometry></library_geometries>" libraries          \
                         "<library_visual_scenes><visual_scene id='w'>" nodes                      \
                         "</visual_scene></library_visual_scenes><scene><instance_visual_scene "   \
                         "url='#w'/></scene></COLLADA>")
#define DAE(nodes, libraries) DAE_OF(CORNERS, XYZ, FACE, nodes, libraries)
#define MESH "<instance_geometry url='#g'/>"
#define PLACED(transform) "<node>" transform MESH "</node>"
#define RAISED "<node id='raised'><translate>0 0 100</translate>" MESH "</node>"
#define LIBRARY(nodes) "<library_nodes>" nodes "</library_nodes>"

static void axes_are_kept_and_units_declared(void **state)
{
    (void)state;
    assert_points("a.dae", DAE(RAISED, ""), NULL, "1 2 103; 4 5 106; 7 8 110");
    assert_points("a.dae", DAE(RAISED, ""), OPTIONS(.unit = "mm", .dimension = 2),
                  "25.4 50.8; 101.6 127; 177.8 203.2");
}

static void nodes_are_objects_with_outward_faces(void **state)
{
    (void)state;
    read_result file;
    assert_true(read_bytes(
        "a.dae", DAE(RAISED "<node id='mirrored'><scale>-1 1 1</scale>" MESH "</node>", ""),
        OPTIONS(.flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS), &file));
    assert_int_equal(file.whole->label_count, 2);
    assert_string_equal(file.whole->label_names[1], "mirrored");
    assert_int_equal(file.whole->triangle_count, 2);
    assert_memory_equal(file.whole->triangles, ((uint32_t[]){0, 1, 2, 5, 4, 3}),
                        6 * sizeof(uint32_t));
    free_result(&file);
}

static void collada_is_placed_as_it_says(void **state)
{
    (void)state;
    assert_bounds("a.dae", DAE(PLACED("<rotate>0 0 2 90,0</rotate><rotate>0 0 0 0</rotate>"), ""),
                  "-8 1 3 -2 7 10");
    assert_bounds("a.dae",
                  DAE("<node><scale>\n2 2 2</scale><instance_node url='#inner'/></node>",
                      LIBRARY("<node><node id='inner'>" MESH "</node></node>")),
                  "2 4 6 14 16 20");
    assert_bounds("a.dae",
                  DAE(RAISED
                      "<node><lookat>0 0 0 1 0 0 0 0 1</lookat><instance_camera url='#c'/></node>",
                      ""),
                  "1 2 103 7 8 110");
    assert_points(
        "a.dae",
        DAE_OF("1 2 3 <!-- a comment --> 4 5 6 7 8 10", XYZ,
               "<polygons count='1'><input semantic='VERTEX' source='#v' offset='0'/>"
               "<input semantic='MY_OWN' source='#s' offset='1'/><p>2 0 1 0 0 0</p></polygons>",
               PLACED(""), ""),
        NULL, "7 8 10; 4 5 6; 1 2 3");
}

static void collada_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
    assert_refused("a.dae", DAE(PLACED("<skew>45 0 1 0 1 0 0</skew>"), ""), NULL, "<skew>");
    assert_refused("a.dae", DAE(PLACED("<rotate>0 0 0 90</rotate>"), ""), NULL, "axis");
    assert_refused("a.dae", DAE(PLACED("<translate>1 2</translate>"), ""), NULL, "in place of 3");
    assert_refused("a.dae", DAE(PLACED("<matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 2</matrix>"), ""),
                   NULL, "last row");
    assert_refused("a.dae", DAE(PLACED("<instance_node url='b.dae#n'/>"), ""), NULL, "external");
    assert_refused("a.dae", DAE(PLACED("<instance_geometry url='#lost'/>"), ""), NULL, "#lost");
    assert_refused("a.dae", DAE(PLACED("<instance_geometry url='#curve'/>"), ""), NULL, "<spline>");
    assert_refused("a.dae", DAE(PLACED("<asset><unit meter='1'/></asset>"), ""), NULL, "unit");
    assert_refused("a.dae", DAE(PLACED("<asset><up_axis>Y_UP</up_axis></asset>"), ""), NULL,
                   "up_axis");
    assert_refused("a.dae", DAE(PLACED("<translate>5400000.1 0 0</translate>"), ""), NULL,
                   "floats");
    assert_refused("a.dae", DAE_OF("1,2,3 4 5 6 7 8 10", XYZ, FACE, RAISED, ""), NULL,
                   "in place of a number");
    assert_refused("a.dae",
                   DAE_OF(CORNERS, "<param name='X'/><param/><param name='Z'/>", FACE, RAISED, ""),
                   NULL, "named X, Y and Z");
    assert_refused("a.dae",
                   DAE("<node><instance_node url='#n'/></node>",
                       LIBRARY("<node id='n'>" MESH "<instance_node url='#n'/></node>")),
                   NULL, "contain themselves");
    assert_refused("a.dae", TEXT("<COLLADA"), NULL, "line 1: the XML is malformed");
    assert_refused("a.dae", DAE("<node/>", ""), NULL, "no points");
}

#define IDENTITY "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 "
#define SKIN                                                                                       \
    "<library_controllers><controller id='morph'><morph source='#g'/></controller>"                \
    "<controller id='skin'><skin source='#g'>"                                                     \
    "<bind_shape_matrix>2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1</bind_shape_matrix>" SOURCE(               \
        "j", "2", "count='2'", "Name_array", "a b", "<param name='JOINT' type='name'/>")           \
        SOURCE("m", "32", "count='2' stride='16'", "float_array", IDENTITY IDENTITY,               \
               "<param name='TRANSFORM' type='float4x4'/>")                                        \
            SOURCE(                                                                                \
                "k", "1", "count='1'", "float_array", "1",                                         \
                "<param name='WEIGHT' type='float'/>") "<joints><input semantic='JOINT' "          \
                                                       "source='#j'/><input "                      \
                                                       "semantic='INV_BIND_MATRIX' "               \
                                                       "source='#m'/></joints>"                    \
                                                       "<vertex_weights count='3'><input "         \
                                                       "semantic='JOINT' source='#j' offset='0'/>" \
                                                       "<input semantic='WEIGHT' source='#k' "     \
                                                       "offset='1'/><vcount>1 1 1</vcount><v>0 0 " \
                                                       "0 0 1 0</v>"                               \
                                                       "</vertex_weights></skin></controller></"   \
                                                       "library_controllers>"
#define SKELETON(bend)                                                                             \
    "<node id='a' sid='a' type='JOINT'><translate>0 0 5</translate><node id='b' sid='b' "          \
    "type='JOINT'>" bend "</node></node>"
#define CONTROLLED(id) "<node><instance_controller url='#" id "'/></node>"

static void a_collada_skin_is_read_in_its_bind_pose(void **state)
{
    (void)state;
    assert_bounds("a.dae", DAE(SKELETON("") CONTROLLED("skin"), SKIN), "2 4 11 14 16 25");
    assert_refused("a.dae", DAE(SKELETON("<rotate>1 0 0 5</rotate>") CONTROLLED("skin"), SKIN),
                   NULL, "bind pose");
    assert_refused("a.dae", DAE(SKELETON("") SKELETON("") CONTROLLED("skin"), SKIN), NULL,
                   "skeleton");
    assert_refused("a.dae", DAE(CONTROLLED("morph"), SKIN), NULL, "<morph>");
}

/* ---- AMF ------------------------------------------------------------------------------------- */

#define AMF_OF(root, vertex, volume, instances)                                                    \
    TEXT("<?xml version='1.0' encoding='windows-1252'?>" root "<object id='1'><mesh><vertices>"    \
         "<vertex><coordinates><x>1</x><y>2</y><z>3</z></coordinates>" vertex "</vertex>"          \
         "<vertex><coordinates><x>4</x><y>5</y><z>6</z></coordinates></vertex>"                    \
         "<vertex><coordinates><x>7</x><y>8</y><z>10</z></coordinates></vertex></"                 \
         "vertices><volume>" volume                                                                \
         "<triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object>"            \
         "<constellation id='1'>" instances "</constellation></amf>\n\0")
#define AMF(volume, instances) AMF_OF("<amf>", "", volume, instances)
#define INSTANCE(placement) "<instance objectid='1'>" placement "</instance>"

static void amf_is_shifted_and_has_its_unit(void **state)
{
    (void)state;
    assert_points("a.amf",
                  AMF("<metadata type='slic3r.volume_type'>ModelPart</metadata>",
                      INSTANCE("<rz>-0</rz><scalex> 1.0 </scalex><!-- <rz>90</rz> -->")),
                  NULL, "1 2 3; 4 5 6; 7 8 10");
    assert_bounds("a.amf",
                  AMF("", INSTANCE("<deltax>5</deltax><rx>0</rx>") INSTANCE("<deltaz>-3</deltaz>")),
                  "1 2 0 12 8 10");
    assert_points("a.amf", AMF_OF("<!-- <amf> --><amf unit='Meter'>", "", "", INSTANCE("")),
                  OPTIONS(.unit = "mm", .dimension = 2), "1000 2000; 4000 5000; 7000 8000");
}

static void amf_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
    assert_refused("a.amf", AMF("", INSTANCE("<rz>90</rz>")), NULL, "constellation with <rz>");
    assert_refused("a.amf", AMF("", INSTANCE("<scalex>2</scalex>")), NULL, "<scalex>");
    assert_refused("a.amf", AMF("", INSTANCE("<printable>0</printable>")), NULL, "<printable>");
    assert_refused("a.amf", AMF("", "<instance objectid='2'/>"), NULL, "constellation");
    assert_refused("a.amf", AMF("<metadata type='slic3r.modifier'>1</metadata>", ""), NULL,
                   "modifier");
    assert_refused("a.amf",
                   AMF("<metadata type='slic3r.volume_type'>SupportBlocker</metadata>", ""), NULL,
                   "modifier");
    assert_refused("a.amf", AMF_OF("<amf>", "<normal/>", "", ""), NULL, "<normal>");
    assert_refused("a.amf", AMF_OF("<amf unit='ell'>", "", "", ""), NULL, "ell");
    assert_refused("a.amf", TEXT("PK\3\4"), NULL, "unpack it");
}

/* ---- X3D ------------------------------------------------------------------------------------- */

#define X3D_OF(head, nodes)                                                                        \
    TEXT("<?xml version='1.0'?><X3D><head>" head "</head><Scene>" nodes "</Scene></X3D>")
#define X3D(nodes) X3D_OF("", nodes)
#define BOX "<Shape><Appearance><Material/></Appearance><Box size='2 4 6'/></Shape>"
#define SHAPE(kind, fields, points)                                                                \
    "<Shape><" kind " " fields "><Coordinate point='" points "'/></" kind "></Shape>"
#define SQUARE "0 0 0,1 0 0,\n0 2 0,1 2 3"

static void x3d_groups_are_followed(void **state)
{
    (void)state;
    assert_bounds(
        "a.x3d",
        X3D("<Transform translation='5,0,0'><Group> </Group><Collision/>" BOX "</Transform>"),
        "4 -2 -3 6 2 3");
    assert_bounds("a.x3d",
                  X3D("<Switch><Group DEF='a'>" BOX "</Group></Switch><Transform scale='2 2 2'>"
                      "<Group USE='a'/><Transform translation='0 0 9'><Group "
                      "USE='a'/></Transform></Transform>"),
                  "-2 -4 -6 2 4 24");
    assert_bounds("a.x3d", X3D("<Transform rotation='0, 0, 2, 1.5707963'>" BOX "</Transform>"),
                  "-2 -1 -3 2 1 3");
    assert_bounds(
        "a.x3d",
        X3D("<Switch whichChoice='2'><MetadataString/><Shape><Sphere/></Shape><Viewpoint/>" BOX
            "</Switch><Shape visible='false'><Box size='9 9 9'/></Shape>"),
        "-1 -2 -3 1 2 3");
    assert_points("a.x3d",
                  X3D_OF("<unit category='length' conversionFactor='0.01'/>",
                         SHAPE("PointSet", "", "1 2 3 4 5 6")),
                  OPTIONS(.unit = "mm"), "10 20 30; 40 50 60");
}

static void x3d_sets_have_the_points_that_they_use(void **state)
{
    (void)state;
    const bytes files[] = {X3D(SHAPE("IndexedFaceSet", "coordIndex='1,2,4,3'", "9 9 9," SQUARE)),
                           X3D(SHAPE("IndexedLineSet", "coordIndex='0 1 -1 2 3'", SQUARE " 9 9 9")),
                           X3D(SHAPE("IndexedTriangleSet", "index='0 1 2 2 1 3'", SQUARE)),
                           X3D(SHAPE("IndexedTriangleFanSet", "index='0 1 3 2 -1'", SQUARE)),
                           X3D(SHAPE("IndexedTriangleStripSet", "index='0 1 2 3 -1'", SQUARE)),
                           X3D(SHAPE("TriangleSet", "", "0 0 0 1 0 0 1 2 3")),
                           X3D(SHAPE("TriangleFanSet", "fanCount='4'", SQUARE)),

                           X3D(SHAPE("LineSet", "vertexCount='2,2'", SQUARE)),
                           X3D(SHAPE("PointSet", "", SQUARE)),
                           X3D("<Shape><ElevationGrid xDimension='2' zDimension='2' zSpacing='3' "
                               "height='0 1 2 0'/></Shape>")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_bounds("a.x3d", files[i], "0 0 0 1 2 3");
    }
}

static void x3d_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
    assert_refused("a.x3d", X3D("<LOD>" BOX "</LOD>"), NULL, "<LOD>");
    assert_refused("a.x3d", X3D(BOX "<Shape><Text/></Shape>"), NULL, "<Text>");
    assert_refused("a.x3d", X3D("<Shape><Cylinder/></Shape>"), NULL, "<Cylinder>");
    assert_refused("a.x3d", X3D(BOX "<Inline url='b.x3d'/>"), NULL, "<Inline>");
    assert_refused("a.x3d", X3D(BOX "<ProtoInstance/>"), NULL, "<ProtoInstance>");
    assert_refused("a.x3d", X3D(BOX "<Group USE='a'/>"), NULL, "not defined");
    assert_refused("a.x3d", X3D("<Group DEF='a'><Group USE='a'/></Group>"), NULL, "themselves");
    assert_refused("a.x3d", X3D(SHAPE("PointSet", "", "1 2 x")), NULL, "in place of a number");
    assert_refused("a.x3d", X3D_OF("<unit category='angle' conversionFactor='0.01745'/>", BOX),
                   NULL, "unit of angle");
}

/* ---- FBX ------------------------------------------------------------------------------------- */

#define P(name, values) "P: \"" name "\", \"Number\", \"\", \"\"," values "\n"
#define V(name, values) "P: \"" name "\", \"Vector3D\", \"\", \"\"," values "\n"
#define E(name, value) "P: \"" name "\", \"enum\", \"\", \"\"," value "\n"
#define FBX_OF(version, parent, child, objects, links)                                             \
    TEXT("; FBX\nFBXHeaderExtension: {\nFBXVersion: " version "\n}\nObjects: {\n"                  \
         "Geometry: 9, \"Geometry::g\", \"Mesh\" {\nVertices: *9 {\na: 1,2,3,4,5,6,7,8,10\n}\n"    \
         "PolygonVertexIndex: *3 {\na: 0,1,-3\n}\n}\n"                                             \
         "Model: 1, \"Model::parent\", \"Null\" {\nProperties70: {\n" parent "}\n}\n"              \
         "Model: 2, \"Model::child\", \"Mesh\" {\nProperties70: {\n" child "}\n}\n" objects        \
         "}\nConnections: {\nC: \"OO\",1,0\nC: \"OO\",2,1\nC: \"OO\",9,2\n" links "}\n")
#define FBX(parent, child) FBX_OF("7400", parent, child, "", "")
#define FBX_WITH(objects, links) FBX_OF("7400", V("Lcl Translation", "0,0,5"), "", objects, links)
#define LINK(child, parent) "C: \"OO\"," child "," parent "\n"
#define BLEND(percent)                                                                             \
    FBX_WITH(                                                                                      \
        "Deformer: 3, \"Deformer::\", \"BlendShape\" {\n}\nDeformer: 4, \"SubDeformer::smile\", "  \
        "\"BlendShapeChannel\" {\nDeformPercent: " percent "\n}\n",                                \
        LINK("3", "9") LINK("4", "3"))
#define BOUND_AT(z)                                                                                \
    FBX_WITH("Deformer: 3, \"Deformer::\", \"Skin\" {\n}\nDeformer: 4, \"SubDeformer::\", "        \
             "\"Cluster\" {\n"                                                                     \
             "Indexes: *1 {\na: 0\n}\nTransformLink: *16 {\na: 1,0,0,0,0,1,0,0,0,0,1,0,0,0," z     \
             ",1\n}\n}\n",                                                                         \
             LINK("3", "9") LINK("4", "3") LINK("1", "4"))

static void fbx_is_placed_as_it_says(void **state)
{
    (void)state;
    assert_bounds("a.fbx",
                  FBX(V("Lcl Scaling", "1,2,1"), E("InheritType", "1") V("Lcl Rotation", "0,0,90")),
                  "-8 2 3 -2 14 10");
    assert_bounds("a.fbx", FBX(V("Lcl Translation", "1,0,0"), E("InheritType", "2")),
                  "2 2 3 8 8 10");
    assert_bounds("a.fbx", FBX(V("Lcl Scaling", "10,10,10"), V("Lcl Translation", "0.0003,0,0")),
                  "10.003 20 30 70.003 80 100");
    assert_bounds("a.fbx",
                  FBX("", V("Lcl Translation", "0.0003,0,0") V("GeometricTranslation", "0,1,0")),
                  "1.0003 3 3 7.0003 9 10");
    assert_bounds("a.fbx", BLEND("0"), "1 2 8 7 8 15");
    assert_bounds("a.fbx", BOUND_AT("5"), "1 2 8 7 8 15");
}

static void fbx_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
    assert_refused("a.fbx", FBX(V("Lcl Scaling", "3,3,3"), E("InheritType", "2")), NULL, "inherit");
    assert_refused("a.fbx", FBX(V("Lcl Scaling", "1,2,1"), V("Lcl Rotation", "0,0,90")), NULL,
                   "inherit");
    assert_refused("a.fbx", FBX(P("Visibility", "0"), ""), NULL, "'parent', which is hidden");
    assert_refused("a.fbx", FBX("", V("PreRotation", "90,0,0")), NULL, "inactive");
    assert_refused("a.fbx", FBX("", V("Lcl Scaling", "1.0002,1,1")), NULL, "round to 1");
    assert_refused("a.fbx", BLEND("50"), NULL, "blend shape 'smile'");
    assert_refused("a.fbx", BOUND_AT("4"), NULL, "bind pose");
    assert_refused("a.fbx",
                   FBX_WITH("Geometry: 3, \"Geometry::\", \"NurbsSurface\" {\n}\n", LINK("3", "1")),
                   NULL, "NURBS");
    assert_refused(
        "a.fbx",
        FBX_WITH("Geometry: 3, \"Geometry::\", \"Mesh\" {\nVertices: *3 {\na: 0,0,0\n}\n}\n",
                 LINK("3", "1")),
        NULL, "no faces");
    assert_refused(
        "a.fbx",
        FBX_WITH("NodeAttribute: 3, \"NodeAttribute::\", \"LodGroup\" {\n}\n", LINK("3", "1")),
        NULL, "LodGroup");
    assert_refused("a.fbx",
                   FBX_WITH("CollectionExclusive: 3, \"DisplayLayer::rig\", \"DisplayLayer\" "
                            "{\nProperties70: {\n" P("Show", "0") "}\n}\n",
                            LINK("2", "3")),
                   NULL, "hidden FBX layer 'rig'");
    assert_refused("a.fbx", FBX_OF("6100", "", "", "", ""), NULL, "FBX 6.1");
    assert_refused("a.fbx", TEXT("; FBX\nFBXHeaderExtension: {\n FBXVersion: 6100\n"), NULL,
                   "FBX 6.1");
    assert_refused("-", TEXT("Kaydara FBX Binary  \0\x1A\0\xD4\x17\0\0"), NULL, "FBX 6.1");
    assert_refused("a.fbx", TEXT("Kaydara FBX Binary  \0\x1A\0\xE8\x1C\0\0\x70\0\0\0"), NULL,
                   "truncated");
}

/* ---- 3DS ------------------------------------------------------------------------------------- */

typedef struct chunks {
    char data[4096];
    size_t size;
} chunks;

static void put(chunks *file, uint32_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        file->data[file->size++] = (char)(value >> 8 * i);
    }
}

static void put_floats(chunks *file, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        put(file, bits, sizeof bits);
    }
}

/* Returns what end_chunk() needs. A letter, if there is one, is the chunk's name. */
static size_t begin_chunk(chunks *file, uint32_t id, char letter)
{
    const size_t begin = file->size;
    put(file, id, 2);
    put(file, 0, 4);
    put(file, (uint32_t)letter, letter ? 2 : 0);
    return begin;
}

static void end_chunk(chunks *file, size_t begin)
{
    const size_t end = file->size;
    file->size = begin + 2;
    put(file, (uint32_t)(end - begin), 4);
    file->size = end;
}

static void put_triangle(chunks *file, char name)
{
    const size_t object = begin_chunk(file, 0x4000, name);
    const size_t mesh = begin_chunk(file, 0x4100, 0);
    size_t list = begin_chunk(file, 0x4110, 0);
    put(file, 3, 2);
    put_floats(file, (const float[]){0, 0, 0, 1, 0, 0, 0, 1, 0}, 9);
    end_chunk(file, list);
    list = begin_chunk(file, 0x4120, 0);
    put(file, 1, 2);
    for (uint32_t i = 0; i < 4; i++) { /* the corners, and flags */
        put(file, i, 2);
    }
    end_chunk(file, list);
    end_chunk(file, mesh);
    end_chunk(file, object);
}

/* Node i is named 'a' + i, has the id 10 + i, and lies 2^i above its parent. */
static void put_node(chunks *file, int index, int parent, uint32_t flags)
{
    const size_t node = begin_chunk(file, 0xB002, 0);
    size_t part = begin_chunk(file, 0xB030, 0);
    put(file, (uint32_t)(10 + index), 2);
    end_chunk(file, part);
    part = begin_chunk(file, 0xB010, (char)('a' + index));
    put(file, flags, 4);
    put(file, parent < 0 ? 0xFFFF : (uint32_t)(10 + parent), 2);
    end_chunk(file, part);
    part = begin_chunk(file, 0xB020, 0);
    file->size += 10;
    put(file, 1, 4); /* one key, at frame 0 and without flags */
    file->size += 6;
    put_floats(file, (const float[]){0, 0, (float)(1 << index)}, 3);
    end_chunk(file, part);
    end_chunk(file, node);
}

static bytes make_3ds(chunks *file, int meshes, int nodes, const int *parents, uint32_t flags)
{
    *file = (chunks){.size = 0};
    const size_t whole = begin_chunk(file, 0x4D4D, 0);
    size_t section = begin_chunk(file, 0x3D3D, 0);
    for (int i = 0; i < meshes; i++) {
        put_triangle(file, (char)('a' + i));
    }
    end_chunk(file, section);
    section = begin_chunk(file, 0xB000, 0);
    for (int i = 0; i < nodes; i++) {
        put_node(file, i, parents[i], flags);
    }
    end_chunk(file, section);
    end_chunk(file, whole);
    return (bytes){file->data, file->size};
}

/* Every forest of four nodes in which parents come first. A height's bits are the ancestors. */
static void every_3ds_hierarchy_is_followed(void **state)
{
    (void)state;
    for (int forest = 0; forest < 24; forest++) {
        const int parents[4] = {-1, forest % 2 - 1, forest / 2 % 3 - 1, forest / 6 - 1};
        chunks file;
        read_result result;
        assert_true(read_bytes("a.3ds", make_3ds(&file, 4, 4, parents, 0), NULL, &result));
        for (int i = 0; i < 4; i++) {
            int height = 0;
            for (int at = i; at >= 0; at = parents[at]) {
                height += 1 << at;
            }
            assert_true(coordinate_of(&result, 9 * (size_t)i + 2) == height);
        }
        free_result(&result);
    }
}

static void doubtful_3ds_is_refused(void **state)
{
    (void)state;
    chunks file;
    assert_bounds("a.3ds", make_3ds(&file, 2, 0, NULL, 0), "0 0 0 1 1 0");
    assert_refused("a.3ds", make_3ds(&file, 2, 1, (int[]){-1}, 0), NULL,
                   "'b', which the hierarchy lacks");
    assert_refused("a.3ds", make_3ds(&file, 1, 1, (int[]){-1}, 0x0800), NULL, "hidden");
    assert_refused("a.3ds", make_3ds(&file, 1, 1, (int[]){7}, 0), NULL, "lost node");
    assert_refused("a.3ds", make_3ds(&file, 2, 2, (int[]){1, 0}, 0), NULL, "themselves");
    assert_refused("a.3ds", (bytes){file.data, 70}, NULL, "truncated");
}

/* ---- Other programs' files ------------------------------------------------------------------- */

/* Those of Assimp's test models in its formats that are empty, damaged, or use what we refuse. */
static const char unread_models[] =
    "/empty.3ds/cameras.dae/lights.dae/test8.amf/test9.amf/transparentTest.fbx"
    "/CameraRollAnimWithChildObject.3ds/animation_with_skeleton.fbx/ComputerKeyboard.x3d/"
    "HelloX3dTrademark.x3d";

static size_t models_read;

static int read_model(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)place;
    read_result file;
    if (kind == FTW_F && minbox_format_of_path(path) != MINBOX_FORMAT_UNKNOWN) {
        const bool is_read =
            read_source(minbox_source_path(path),
                        OPTIONS(.flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS), &file);
        assert_true(is_read == (file.report.error[0] == '\0'));
        if (!is_read && minbox_format_of_path(path) == MINBOX_FORMAT_SCENE &&
            !strstr(unread_models, strrchr(path, '/'))) {
            fail_msg("%s: %s", path, file.report.error);
        }
        models_read += is_read;
        free_result(&file);
    }
    return 0;
}

/* MINBOX_TEST_MODELS names a folder, such as that of Debian's assimp-testmodels. */
static void test_models_give_points_or_a_message(void **state)
{
    (void)state;
    const char *const folder = getenv("MINBOX_TEST_MODELS");
    if (!folder) {
        skip_because("Assimp's test models were not found; MINBOX_TEST_MODELS names their folder");
        return;
    }
    assert_int_equal(nftw(folder, read_model, 16, 0), 0);
    assert_true(models_read > 0);
}

static void a_build_without_assimp_says_so(void **state)
{
    (void)state;
    assert_refused("a.dae", TEXT("<COLLADA/>"), NULL, "this build has no Assimp");
}

int main(void)
{
    const struct CMUnitTest with[] = {
        cmocka_unit_test(axes_are_kept_and_units_declared),
        cmocka_unit_test(nodes_are_objects_with_outward_faces),
        cmocka_unit_test(collada_is_placed_as_it_says),
        cmocka_unit_test(collada_that_assimp_would_misread_is_refused),
        cmocka_unit_test(a_collada_skin_is_read_in_its_bind_pose),
        cmocka_unit_test(amf_is_shifted_and_has_its_unit),
        cmocka_unit_test(amf_that_assimp_would_misread_is_refused),
        cmocka_unit_test(x3d_groups_are_followed),
        cmocka_unit_test(x3d_sets_have_the_points_that_they_use),
        cmocka_unit_test(x3d_that_assimp_would_misread_is_refused),
        cmocka_unit_test(fbx_is_placed_as_it_says),
        cmocka_unit_test(fbx_that_assimp_would_misread_is_refused),
        cmocka_unit_test(every_3ds_hierarchy_is_followed),
        cmocka_unit_test(doubtful_3ds_is_refused),
        cmocka_unit_test(test_models_give_points_or_a_message)};
    const struct CMUnitTest without[] = {cmocka_unit_test(a_build_without_assimp_says_so)};
    return minbox_can_read(MINBOX_FORMAT_SCENE) ? cmocka_run_group_tests(with, NULL, NULL)
                                                : cmocka_run_group_tests(without, NULL, NULL);
}
