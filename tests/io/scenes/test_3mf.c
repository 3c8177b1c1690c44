/* 3MF: the core, the production extension, slicers' settings and the limits. */
#include <stdlib.h>

#include "reading.h"

#define CORNERS                                                                                    \
    "<vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='0' y='2' z='0'/>"            \
    "<vertex x='0' y='0' z='3'/>"
#define FACES                                                                                      \
    "<triangle v1='0' v2='2' v3='1'/><triangle v1='0' v2='1' v3='3'/>"                             \
    "<triangle v1='0' v2='3' v3='2'/><triangle v1='1' v2='2' v3='3'/>"
#define MESH(vertices, triangles)                                                                  \
    "<mesh><vertices>" vertices "</vertices><triangles>" triangles "</triangles></mesh>"
#define TETRAHEDRON(attributes) "<object " attributes ">" MESH(CORNERS, FACES) "</object>"
#define GROUP(id, components) "<object id='" id "'><components>" components "</components></object>"
#define MODEL(attributes, objects, items)                                                          \
    "<model " attributes "><resources>" objects "</resources><build>" items "</build></model>"
#define ITEM(id) "<item objectid='" id "'/>"
#define COMPONENT(id, x) "<component objectid='" id "' transform='1 0 0 0 1 0 0 0 1 " x " 0 0'/>"

static minbox_status read_parts(const char *parts)
{
    return read_blob(NULL, wrap_3mf(parts, strlen(parts)));
}

static void transforms_compose_in_doubles(void **state)
{
    (void)state;
    read_parts(MODEL("unit='inch'", TETRAHEDRON("id='1'") GROUP("2", COMPONENT("1", "1e9")),
                     "<item objectid='2' transform=' 0 1 0 -1 0 0 0 0 1 1.2e-48 0.125 100 '/>"));
    assert_bounds("-2 1000000000.125 100 0 1000000001.125 103");
    assert_true(report.declared_unit == 25.4);
    assert_string_equal(report.notices, "");
}

static void each_item_is_an_object_that_faces_outward(void **state)
{
    (void)state;
    read_parts(
        MODEL("",
              TETRAHEDRON("id='1' name='A &amp; B'") TETRAHEDRON("id='2'")
                  TETRAHEDRON("id='3' name='inner'") GROUP("4", COMPONENT("3", "5")),
              ITEM("1") "<item objectid='2' transform='-1 0 0 0 1 0 0 0 1 0 0 0'/>" ITEM("4")));
    assert_objects("A & B|object 2|inner|");
    assert_true(sixfold_volume() == 18);
    assert_true(report.declared_unit == 1);
}

static void only_what_is_built_counts(void **state)
{
    (void)state;
    read_parts(MODEL("",
                     TETRAHEDRON("id='1'") GROUP("2", COMPONENT("2", "0")) TETRAHEDRON(
                         "id='3' type='other'") TETRAHEDRON("id='4' type='support'")
                         GROUP("5", COMPONENT("1", "0") COMPONENT("3", "50") COMPONENT("4", "-1")),
                     ITEM("5")));
    assert_bounds("-1 0 0 1 2 3");
    assert_notice("type 'other'");
    assert_notice("support objects are included");

    read_parts(MODEL("",
                     TETRAHEDRON("id='1'") "<object id='2' type='other'><components>" COMPONENT(
                         "1", "5") "</components></object>" GROUP("3", COMPONENT("2", "0")),
                     ITEM("3")));
    assert_bounds("5 0 0 6 2 3");
    assert_string_equal(report.notices, "");

#define UNPRINTED "<item objectid='1' printable='0' transform='9 0 0 0 9 0 0 0 9 0 0 0'/>"
    read_parts(MODEL("", TETRAHEDRON("id='1'"), UNPRINTED ITEM("1")));
    assert_bounds("0 0 0 1 2 3");
    assert_notice("not printable");
    read_parts(MODEL("", TETRAHEDRON("id='1'"), UNPRINTED));
    assert_error("no object that is printable");

#define FAR_VERTEX "<vertex x='9' y='9' z='9'/>"
    read_parts(
        MODEL("",
              "<object id='1'>" MESH(CORNERS FAR_VERTEX,
                                     FACES) "</object>"
                                            "<object id='2'>" MESH(FAR_VERTEX, "") "</object>",
              ITEM("1") ITEM("2")));
    assert_bounds("0 0 0 1 2 3");
}

static void other_parts_have_their_own_ids_and_units(void **state)
{
    (void)state;
#define PRODUCTION                                                                                 \
    "xmlns:q='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' "                   \
    "requiredextensions='q' "
#define OUTSIDE_ITEM "<item objectid='2' q:path='/3d/objects/A%20b.model'/>"
#define ROOT(unit) MODEL(PRODUCTION unit, "", OUTSIDE_ITEM) "\f"
#define PART(unit) MODEL(unit, TETRAHEDRON("id='1'") GROUP("2", COMPONENT("1", "1")), ITEM("1"))
    read_parts(ROOT("") PART("unit='centimeter'"));
    assert_bounds("10 0 0 20 20 30");
    read_parts(ROOT("unit='meter'") PART(""));
    assert_bounds("0.001 0 0 0.002 0.002 0.003");
}

static void the_rounding_of_vertices_is_placed_with_them(void **state)
{
    (void)state;
#define ROUNDED                                                                                    \
    "<vertex x='0.137' y='5.291' z='2.853'/><vertex x='11.419' y='0.767' z='3.331'/>"              \
    "<vertex x='7.643' y='21.977' z='1.209'/><vertex x='4.511' y='6.083' z='31.727'/>"
    read_parts(MODEL("", "<object id='1'>" MESH(ROUNDED, FACES) "</object>",
                     "<item objectid='1' transform='6 8 0 -8 6 0 0 0 10 0.123456789 0 0'/>"));
    assert_close(report.rounding, 10 * 0.0005, 1e-2, 0);
    /* This rotation makes the edge of length 2 longer by 6e-7. */
    read_parts(MODEL(
        "", TETRAHEDRON("id='1'"),
        "<item objectid='1' transform='0.707107 0.707107 0 -0.707107 0.707107 0 0 0 1 0 0 0'/>"));
    assert_true(report.rounding > 3e-7 && report.rounding < 2e-6);
}

static void the_relationships_name_the_root(void **state)
{
    (void)state;
    read_parts(
        "<nonsense\f<c:model xmlns:c='urn:core'><c:resources><c:object id='1'><c:mesh>"
        "<c:vertices><c:vertex x='1' y='2' z='3'/><x:vertex x='9' y='9' z='9'/></c:vertices>"
        "<c:triangles><c:triangle v1='0' v2='0' v3='0'/></c:triangles>"
        "</c:mesh></c:object></c:resources><c:build><c:item objectid='1'/></c:build></c:model>"
        "\f\f\f<Relationships><Relationship Type='a/thumbnail' Target='/gone.png'/>"
        "<Relationship Type='a/3dmodel' Target='/3D/Objects/a b.model'/></Relationships>");
    assert_bounds("1 2 3 1 2 3");
}

static int restore_flags(void **state)
{
    (void)state;
    read_flags = MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS;
    return 0;
}

static void bambu_parts_that_are_not_printed_are_left_out(void **state)
{
    (void)state;
#define BAMBU(plates)                                                                              \
    MODEL("",                                                                                      \
          TETRAHEDRON("id='1' type='other'") GROUP("3", COMPONENT("1", "50") COMPONENT("1", "5")), \
          ITEM("3"))                                                                               \
    "\f\f<config><object id='3'><metadata key='name' value='Lid'/>"                                \
    "<part id='1' subtype='modifier_part'><metadata key='name' value='no'/></part>"                \
    "<part id='1' subtype='normal_part'/></object>" plates "</config>"
#define PLATE "<plate><model_instance/><model_instance/></plate>"
    read_parts(BAMBU(PLATE PLATE));
    assert_bounds("5 0 0 6 2 3");
    assert_objects("Lid|");
    assert_notice("modifiers");
    read_flags = 0;
    assert_int_equal(read_parts(BAMBU(PLATE PLATE)), MINBOX_ERROR_UNSUPPORTED);
    assert_error("2 plates");
    assert_int_equal(read_parts(BAMBU("<plate/>" PLATE)), MINBOX_OK);
}

/* The negative part is a needle along z, through the tetrahedron's face or through its tip. */
static void a_negative_part_must_spare_the_hull(void **state)
{
    (void)state;
#define NEEDLE(x) "<component objectid='1' transform='0.1 0 0 0 0.1 0 0 0 9 " x " " x " -1'/>"
#define DRILLED(x)                                                                                 \
    MODEL("", TETRAHEDRON("id='1'") GROUP("2", COMPONENT("1", "0") NEEDLE(x)), ITEM("2"))          \
    "\f\f<config><object id='2'><part id='1'/><part id='1' "                                       \
    "subtype='negative_part'/></object></config>"
#define PRUSA_DRILLED(corners)                                                                     \
    MODEL("",                                                                                      \
          "<object id='1'>" MESH(CORNERS corners,                                                  \
                                 FACES "<triangle v1='4' v2='5' v3='6'/>") "</object>",            \
          ITEM("1"))                                                                               \
    "\f\f\f<config><object id='1'><volume firstid='4' lastid='4'>"                                 \
    "<metadata key='volume_type' value='NegativeVolume'/></volume></object></config>"
#define SHEET(z)                                                                                   \
    "<vertex x='-9' y='-9' z='" z "'/><vertex x='9' y='-9' z='" z "'/><vertex x='0' y='9' z='" z   \
    "'/>"
    static const char *const harmless[] = {DRILLED("0.2"), PRUSA_DRILLED(SHEET("1"))};
    static const char *const cutting[] = {DRILLED("-0.01"), PRUSA_DRILLED(SHEET("3"))};
    for (size_t i = 0; i < 2; i++) {
        read_flags = 0;
        read_parts(harmless[i]);
        assert_bounds("0 0 0 1 2 3");
        assert_notice("negative parts");
        assert_int_equal(read_parts(cutting[i]), MINBOX_ERROR_UNSUPPORTED);
        assert_error("its size would be wrong");
        read_flags = MINBOX_READ_TRIANGLES;
        read_parts(harmless[i]);
        assert_error("its triangles would be wrong");
    }
}

static void prusa_volumes_that_are_not_printed_are_left_out(void **state)
{
    (void)state;
#define PRUSA(last, type)                                                                          \
    MODEL("",                                                                                      \
          "<object id='1'>" MESH(CORNERS "<vertex x='9' y='9' z='9'/>",                            \
                                 "<triangle v1='0' v2='1' v3='4'/>" FACES) "</object>",            \
          ITEM("1"))                                                                               \
    "\f\f\f<config><object id='1'><volume firstid='0' lastid='" last "'>"                          \
    "<metadata key='volume_type' value='" type "'/></volume><volume firstid='1' lastid='4'>"       \
    "<metadata key='volume_type' value='ModelPart'/></volume></object></config>"
    static const char *const projects[] = {
        PRUSA("0", "SupportBlocker"), PRUSA("0", "SeamPositionCenter"), PRUSA("0", "BrimPatch")};
    for (size_t i = 0; i < sizeof projects / sizeof *projects; i++) {
        read_parts(projects[i]);
        assert_bounds("0 0 0 1 2 3");
        assert_true(sixfold_volume() == 6);
        assert_notice("left out");
    }
    read_parts(PRUSA("5", "SupportBlocker"));
    assert_error("triangles that the mesh lacks");
}

static void slic3r_modifiers_are_left_out(void **state)
{
    (void)state;
    read_parts(
        "<model><resources><object id='1'><mesh><vertices>" CORNERS
        "<vertex x='9' y='9' z='9'/></vertices><triangles>" FACES
        "<triangle v1='0' v2='1' v3='4'/></triangles><slic3r:volumes>"
        "<slic3r:volume ts='0' te='3' modifier='0'/><slic3r:volume ts='4' te='4' modifier='1'/>"
        "</slic3r:volumes></mesh></object></resources><build><item objectid='1'/></build></model>");
    assert_bounds("0 0 0 1 2 3");
    assert_notice("modifiers");
}

static void cura_modifiers_are_left_out(void **state)
{
    (void)state;
#define CURA(id, value)                                                                            \
    "<object id='" id "'><metadatagroup><metadata name='cura:anti_overhang_mesh'>" value           \
    "</metadata></metadatagroup>" MESH(CORNERS, FACES) "</object>"
    read_parts(MODEL("", CURA("1", "True") CURA("2", "False"), ITEM("1") ITEM("2")));
    assert_objects("object 2|");
    assert_notice("modifiers");
#define OLD_CURA(id, key)                                                                          \
    "<object id='" id "'><settings><setting key='" key                                             \
    "'>True</setting></settings>" MESH(CORNERS, FACES) "</object>"
    read_parts(
        MODEL("", OLD_CURA("1", "infill_mesh") OLD_CURA("2", "support_mesh"), ITEM("1") ITEM("2")));
    assert_objects("object 2|");
    assert_notice("support objects are included");
}

static void other_shapes_are_refused_by_name(void **state)
{
    (void)state;
    assert_int_equal(read_parts(MODEL("xmlns:s='urn:/slice/2015/07' requiredextensions='s'",
                                      TETRAHEDRON("id='1'"), ITEM("1"))),
                     MINBOX_ERROR_UNSUPPORTED);
    assert_error("/slice/");
    assert_int_equal(
        read_parts(MODEL("", "<object id='1'><mesh><b:beamlattice/></mesh></object>", ITEM("1"))),
        MINBOX_ERROR_UNSUPPORTED);
    assert_error("beamlattice");
}

static void faults_are_named(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {MODEL("", TETRAHEDRON("id='1'"), ITEM("2")), "has no object 2"},
        {MODEL("", TETRAHEDRON("id='1'"), ""), "places no object"},
        {MODEL("", GROUP("1", "") GROUP("1", ""), ITEM("1")), "same id"},
        {MODEL("", TETRAHEDRON("id='1' pa:modelresolution='lowres'"), ITEM("1")), "stand-in"},
        {MODEL("unit='cubit'", "", ""), "the unit is none of"},
        {MODEL("", "", "<item objectid='1' p:path='/gone'/>"), "part gone, which it lacks"},
        {MODEL("", "", "<item objectid='1' transform='1 0 0'/>"), "twelve finite numbers"},
        {MODEL("", "<object id='1'>" MESH("", FACES) "</object>", ""),
         "vertex that its mesh lacks"},
        {MODEL("", "<object id='1'>" MESH("\n<vertex x='1' y='nan'/>", "") "</object>", ""),
         "3D/3dmodel.model, line 2: the y of <vertex> must be a finite number, not 'nan'"},
        {MODEL("", GROUP("1", COMPONENT("2", "0")) GROUP("2", COMPONENT("1", "0")), ITEM("1")),
         "'object 1' contains itself"},
        {"<!DOCTYPE model [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><model>&b;</model>", "DOCTYPE"},
        {"<model>", "malformed"},
        {"<svg/>", "no 3MF model"},
        {"\f<model/>", "without a 3MF model"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_parts(cases[i][0]);
        assert_error(cases[i][1]);
    }
}

static void read_chain(int levels, int copies)
{
    blob text = {0};
    append(&text, "<model><resources>" TETRAHEDRON("id='0'"));
    for (int i = 1; i <= levels; i++) {
        append(&text, "<object id='%d'><components>", i);
        for (int k = 0; k < copies; k++) {
            append(&text, COMPONENT("%d", "1"), i - 1);
        }
        append(&text, "</components></object>");
    }
    append(&text, "</resources><build>" ITEM("%d") "</build></model>", levels);
    read_parts(text.data);
    free(text.data);
}

static void nesting_and_instances_are_limited(void **state)
{
    (void)state;
    read_chain(1024, 1);
    assert_bounds("1024 0 0 1025 2 3");
    read_chain(1025, 1);
    assert_error("deeper than the limit of 1024");
    read_chain(38, 2);
    assert_error("instances");
    read_chain(1000, 3); /* more than a double can count */
    assert_error("instances");

    blob text = {0};
    for (int i = 0; i < 65; i++) {
        append(&text, "<model>");
    }
    read_parts(text.data);
    free(text.data);
    assert_error("deeper than the limit of 64");
}

static void false_sizes_are_refused(void **state)
{
    (void)state;
    enum { END_RECORD = 22, SIZES = 16 };
    static const char model[] = MODEL("", TETRAHEDRON("id='1'"), ITEM("1"));
    static const struct {
        size_t byte; /* in the directory's unpacked and packed size */
        char value;
        const char *error;
    } cases[] = {{4, 1, "beyond the limit of 100 times"},
                 {1, 0, "longer than announced"},
                 {10, 1, "more bytes than it has"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const blob file = wrap_3mf(model, sizeof model - 1);
        file.data[file.size - END_RECORD - SIZES + cases[i].byte] = cases[i].value;
        assert_int_equal(read_blob("3mf", file), MINBOX_ERROR_FORMAT);
        /* Later versions of libzip notice some of these themselves. */
        assert_true(strstr(report.error, cases[i].error) || strstr(report.error, "garbled"));
    }
    read_path(SCENES_DIR "/blanks.3mf");
    assert_error("beyond the limit of 100 times");
    read_path(SCENES_DIR "/long_tag.3mf");
    assert_error("longer than the limit of 4 MiB");
}

static void damage_gives_a_result_or_a_refusal(void **state)
{
    (void)state;
    assert_survives_damage("3mf", load(SCENES_DIR "/tetrahedron.3mf"), "0 0 0 1 2 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transforms_compose_in_doubles),
        cmocka_unit_test(each_item_is_an_object_that_faces_outward),
        cmocka_unit_test(only_what_is_built_counts),
        cmocka_unit_test(other_parts_have_their_own_ids_and_units),
        cmocka_unit_test(the_relationships_name_the_root),
        cmocka_unit_test(the_rounding_of_vertices_is_placed_with_them),
        cmocka_unit_test_teardown(bambu_parts_that_are_not_printed_are_left_out, restore_flags),
        cmocka_unit_test_teardown(a_negative_part_must_spare_the_hull, restore_flags),
        cmocka_unit_test(prusa_volumes_that_are_not_printed_are_left_out),
        cmocka_unit_test(slic3r_modifiers_are_left_out),
        cmocka_unit_test(cura_modifiers_are_left_out),
        cmocka_unit_test(other_shapes_are_refused_by_name),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(nesting_and_instances_are_limited),
        cmocka_unit_test(false_sizes_are_refused),
        cmocka_unit_test(damage_gives_a_result_or_a_refusal)};
    if (!minbox_can_read(MINBOX_FORMAT_3MF)) {
        return read_parts("<model/>") != MINBOX_ERROR_UNSUPPORTED;
    }
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
