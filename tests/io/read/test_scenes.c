/* Scenes through Assimp, in its child process. */
#define _XOPEN_SOURCE 700

#include <ftw.h>

#include "files.h"

#define DAE(nodes, library)                                                                        \
    TEXT("<?xml version='1.0'?><COLLADA version='1.4.1'><asset><unit meter='0.0254'/>"             \
         "<up_axis>Z_UP</up_axis></asset><library_geometries><geometry id='g'><mesh>"              \
         "<source id='s'><float_array id='a' count='9'>1 2 3 4 5 6 7 8 10</float_array>"           \
         "<technique_common><accessor source='#a' count='3' stride='3'>"                           \
         "<param name='X' type='float'/><param name='Y' type='float'/>"                            \
         "<param name='Z' type='float'/></accessor></technique_common></source>"                   \
         "<vertices id='v'><input semantic='POSITION' source='#s'/></vertices>"                    \
         "<triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p>"      \
         "</triangles></mesh></geometry></library_geometries><library_nodes>" library              \
         "</library_nodes><library_visual_scenes><visual_scene id='w'>" nodes                      \
         "</visual_scene></library_visual_scenes><scene><instance_visual_scene "                   \
         "url='#w'/></scene></COLLADA>")
#define MESH "<instance_geometry url='#g'/>"
#define RAISED "<node id='raised'><translate>0 0 100</translate>" MESH "</node>"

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

#define AMF(volume, instances)                                                                     \
    TEXT("<?xml version='1.0' encoding='UTF-8'?><amf><object id='0'><mesh><vertices>"              \
         "<vertex><coordinates><x>1</x><y>2</y><z>3</z></coordinates></vertex>"                    \
         "<vertex><coordinates><x>4</x><y>5</y><z>6</z></coordinates></vertex>"                    \
         "<vertex><coordinates><x>7</x><y>8</y><z>10</z></coordinates></vertex></"                 \
         "vertices><volume>" volume                                                                \
         "<triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object>"            \
         "<constellation id='1'>" instances "</constellation></amf>")
#define INSTANCE(placement) "<instance objectid='0'>" placement "</instance>"

static void assert_has_notice(const char *name, bytes text, const char *part)
{
    read_result file;
    assert_true(read_bytes(name, text, NULL, &file));
    assert_non_null(strstr(file.report.notices, part));
    free_result(&file);
}

static void amf_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
    assert_points("a.amf",
                  AMF("<metadata type='slic3r.volume_type'>ModelPart</metadata>",
                      INSTANCE("<rz>-0</rz><scalex> 1.0 </scalex><!-- <rz>90</rz> -->")),
                  NULL, "1 2 3; 4 5 6; 7 8 10");
    assert_has_notice("a.amf", AMF("", INSTANCE("<deltax>5</deltax>")), "position");
    assert_refused("a.amf", AMF("", INSTANCE("<rz>90</rz>")), NULL, "constellation");
    assert_refused("a.amf", AMF("", INSTANCE("<scalex>2</scalex>")), NULL, "constellation");
    assert_refused("a.amf", AMF("", INSTANCE("<deltax>5</deltax>") INSTANCE("")), NULL,
                   "constellation");
    assert_refused("a.amf", AMF("<metadata type='slic3r.modifier'>1</metadata>", ""), NULL,
                   "modifier");
    assert_refused("a.amf",
                   AMF("<metadata type='slic3r.volume_type'>SupportBlocker</metadata>", ""), NULL,
                   "modifier");
    assert_refused("a.amf", TEXT("PK\3\4"), NULL, "unpack it");
}

static void x3d_that_assimp_would_misread_is_refused(void **state)
{
    (void)state;
#define BOX "<Shape><Box size='1 2 3'/></Shape>"
#define X3D(nodes) TEXT("<?xml version='1.0'?><X3D><Scene>" BOX nodes "</Scene></X3D>")
    assert_refused("a.x3d", X3D("<LOD>" BOX "</LOD>"), NULL, "<LOD>");
    assert_refused("a.x3d", X3D("<Collision enabled='false'>" BOX "</Collision>"), NULL,
                   "<Collision>");
    assert_has_notice("a.x3d", X3D("<Collision enabled='false'/><Shape><Text/></Shape>"), "<Text>");
    assert_refused("a.x3d", X3D("<Transform><Group> </Group>" BOX "</Transform>"), NULL, "empty");
    assert_refused("a.x3d", X3D("<Group DEF='a'>" BOX "</Group><Group USE='a'/>" BOX), NULL, "USE");
    assert_refused("a.x3d", X3D("<Transform rotation='0, 0, 2, 1'>" BOX "</Transform>"), NULL,
                   "axis");
    assert_has_notice(
        "a.x3d",
        X3D("<Transform rotation='.577 .577 .577 1'><Shape><Cylinder/></Shape></Transform>"),
        "too small");
}

/* Assimp 5.2 follows this node into itself until its stack is full. */
static void a_crash_is_an_error(void **state)
{
    (void)state;
    assert_refused("a.dae",
                   DAE("<node><instance_node url='#n'/></node>",
                       "<node id='n'>" MESH "<instance_node url='#n'/></node>"),
                   NULL, "Assimp");
    assert_refused("a.dae", TEXT("<COLLADA"), NULL, "Assimp cannot read this dae file");
    assert_points("a.dae", DAE(RAISED, ""), OPTIONS(.dimension = 2), "1 2; 4 5; 7 8");
}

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
    const struct CMUnitTest with[] = {cmocka_unit_test(axes_are_kept_and_units_declared),
                                      cmocka_unit_test(nodes_are_objects_with_outward_faces),
                                      cmocka_unit_test(amf_that_assimp_would_misread_is_refused),
                                      cmocka_unit_test(x3d_that_assimp_would_misread_is_refused),
                                      cmocka_unit_test(a_crash_is_an_error),
                                      cmocka_unit_test(test_models_give_points_or_a_message)};
    const struct CMUnitTest without[] = {cmocka_unit_test(a_build_without_assimp_says_so)};
    return minbox_can_read(MINBOX_FORMAT_SCENE) ? cmocka_run_group_tests(with, NULL, NULL)
                                                : cmocka_run_group_tests(without, NULL, NULL);
}
