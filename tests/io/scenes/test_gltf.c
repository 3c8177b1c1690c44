/* glTF: accessors, nodes, poses, compression, URIs and the limits. */
#include <locale.h>
#include <math.h>
#include <stdlib.h>

#include "reading.h"

/* The binary chunk of most tests. Its floats are given as little-endian bytes. */
#define F0 "\0\0\0\0"
#define F1 "\0\0\x80\x3F"
#define F2 "\0\0\0\x40"
#define F3 "\0\0\x40\x40"
static const char chunk[] =
    /*  0: a tetrahedron's corners */ F0 F0 F0 F1 F0 F0 F0 F2 F0 F0 F0 F3
    /* 48: its triangles */ "\0\2\1\0\1\3\0\3\2\1\2\3"
                            /* 60: its strip */ "\0\2\1\3\0\2\0\0"
                            /* 68: extreme integers */ "\0\x80\xFF\x7F\xFF\xFF\0\0\1\0\0\0"
                            /* 80: joints */ "\0\1\0\0\0\1\0\0\0\1\0\0\0\1\0\0"
                            /* 96: weights */ "\xFF\0\0\0\0\xFF\0\0\x7F\x7F\0\0\xFF\0\0\0"
    /* 112: two bind matrices */ F1 F0 F0 F0 F0 F1 F0 F0 F0 F0 F1 F0 F0 F0 F0 F1 F1 F0 F0 F0 F0 F1
        F0 F0 F0 F0 F1 F0 F0 F0 F2 F1;

#define ACCESSOR(offset, code, count, type, more)                                                  \
    "{'bufferView':0,'byteOffset':" #offset ",'componentType':" #code ",'count':" #count           \
    ",'type':'" #type "'" more "}"
#define CORNERS ACCESSOR(0, 5126, 4, VEC3, "")
#define FACES ACCESSOR(48, 5121, 12, SCALAR, "")
#define PRIMITIVE(more) "'primitives':[{'attributes':{'POSITION':0}" more "}]"
#define DOCUMENT(accessors, mesh, nodes, more)                                                     \
    "{'asset':{'version':'2.0'},'buffers':[{}],'bufferViews':[{'buffer':0,'byteLength':240},"      \
    "{'buffer':0,'byteLength':48,'byteStride':24}],'accessors':[" accessors "],'meshes':[{" mesh   \
    "}],'nodes':[" nodes "],'scenes':[{'nodes':[0]}]" more "}"
#define POINTS(accessor) DOCUMENT(accessor, PRIMITIVE(",'mode':0"), "{'mesh':0}", "")
#define NODES(nodes, more) DOCUMENT(CORNERS "," FACES, PRIMITIVE(",'indices':1"), nodes, more)

/* Apostrophes stand for quotes. */
static blob glb_of(const char *json)
{
    enum { JSON_START = 20 };
    const blob glb = wrap_glb(json, strlen(json), chunk, sizeof chunk - 1);
    for (size_t i = 0; json[i]; i++) {
        glb.data[JSON_START + i] = (char)(json[i] == '\'' ? '"' : json[i]);
    }
    return glb;
}

static minbox_status read_json(const char *json)
{
    return read_blob(NULL, glb_of(json));
}

static void accessors_of_every_kind_are_read(void **state)
{
    (void)state;
#define SPARSE                                                                                     \
    ",'sparse':{'count':1,'indices':{'bufferView':0,'byteOffset':50,'componentType':5121},"        \
    "'values':{'bufferView':0,'byteOffset':36}}"
    static const char *const cases[][2] = {
        {POINTS(ACCESSOR(69, 5120, 1, VEC3, "")), "-128 -1 127 -128 -1 127"},
        {POINTS(ACCESSOR(69, 5121, 1, VEC3, "")), "128 255 127 128 255 127"},
        {POINTS(ACCESSOR(68, 5122, 1, VEC3, "")), "-32768 32767 -1 -32768 32767 -1"},
        {POINTS(ACCESSOR(68, 5123, 1, VEC3, "")), "32768 32767 65535 32768 32767 65535"},
        {POINTS(ACCESSOR(68, 5125, 1, VEC3, "")), "2147450880 65535 1 2147450880 65535 1"},
        {POINTS(ACCESSOR(69, 5120, 1, VEC3, ",'normalized':true")),
         "-1 -0.007874015748031 1 -1 -0.007874015748031 1"},
        {POINTS(ACCESSOR(72, 5123, 1, VEC3, ",'normalized':true")),
         "1 0 0.0000152590219 1 0 0.0000152590219"},
        {POINTS("{'bufferView':1,'componentType':5126,'count':2,'type':'VEC3'}"), "0 0 0 0 2 0"},
        {POINTS(
             "{'bufferView':1,'byteOffset':12,'componentType':5126,'count':2,'type':'VEC3'" SPARSE
             "}"),
         "0 0 0 1 0 3"},
        {POINTS("{'componentType':5126,'count':3,'type':'VEC3'" SPARSE "}"), "0 0 0 0 0 3"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_json(cases[i][0]);
        assert_bounds(cases[i][1]);
    }
}

static void nodes_compose_in_doubles(void **state)
{
    (void)state;
    read_json(NODES("{'translation':[1073741824,0,0],'rotation':[0,0,0.7,0.7],'scale':[5,1,1],"
                    "'children':[1]},{'mesh':0,'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,1,0,0.5,1]},"
                    "{'mesh':0,'name':'in no scene'}",
                    ",'cameras':[{}],'materials':7"));
    assert_bounds("1073741822 5 0.5 1073741824 10 3.5");
    assert_true(report.declared_unit == 1000);
    assert_string_equal(report.notices, "");
}

static void each_instance_is_an_object_that_faces_outward(void **state)
{
    (void)state;
    read_json(
        NODES("{'name':'top','children':[1,2,3]},{'mesh':0,'name':'caf\xE9','scale':[-1,1,1]},"
              "{'mesh':0},{'mesh':0,'extensions':{'KHR_node_visibility':{'visible':false}}}",
              ""));
    assert_objects("caf?|top|");
    assert_true(sixfold_volume() == 12);
    assert_notice("invisible");
}

static void indices_choose_the_vertices_and_triangles(void **state)
{
    (void)state;
#define INDEXED(offset, count, mode)                                                               \
    DOCUMENT(CORNERS "," ACCESSOR(offset, 5121, count, SCALAR, ""),                                \
             PRIMITIVE(",'indices':1,'mode':" #mode), "{'mesh':0,'translation':[1,1,1]}", "")
    read_json(INDEXED(60, 6, 5));
    assert_true(scene->triangle_count == 4 && sixfold_volume() == 6);
    read_json(INDEXED(60, 4, 6));
    assert_memory_equal(scene->triangles, ((uint32_t[]){0, 2, 1, 0, 1, 3}), sizeof(uint32_t[6]));
    read_json(INDEXED(52, 2, 1));
    assert_bounds("1 1 1 2 1 4");
    assert_int_equal(scene->triangle_count, 0);
    read_json(INDEXED(67, 3, 4));
    assert_error("an index beyond its 4 vertices");
}

static void gpu_instances_come_before_their_node(void **state)
{
    (void)state;
    read_json(DOCUMENT(CORNERS
                       "," ACCESSOR(24, 5126, 2, VEC3, "") "," ACCESSOR(80, 5120, 2, VEC4, ""),
                       PRIMITIVE(",'mode':0"),
                       "{'mesh':0,'scale':[10,10,10],'extensions':{'EXT_mesh_gpu_instancing':"
                       "{'attributes':{'TRANSLATION':1,'ROTATION':2}}}}",
                       ""));
    assert_bounds("-10 0 -30 0 40 30"); /* half a turn about y */
    assert_int_equal(scene->label_count, 2);
}

static void morphs_and_skins_take_their_default_pose(void **state)
{
    (void)state;
#define MORPHED(node)                                                                              \
    DOCUMENT(CORNERS, "'weights':[0.5]," PRIMITIVE(",'targets':[{'POSITION':0}]"), node,           \
             ",'animations':[{}]")
    read_json(MORPHED("{'mesh':0}"));
    assert_bounds("0 0 0 1.5 3 4.5");
    assert_notice("morph targets");
    assert_notice("without its animations");
    read_json(MORPHED("{'mesh':0,'weights':[1]}"));
    assert_bounds("0 0 0 2 4 6");
    read_json(
        DOCUMENT(CORNERS "," ACCESSOR(80, 5121, 4, VEC4, "") "," ACCESSOR(
                     96, 5121, 4, VEC4, ",'normalized':true") "," ACCESSOR(112, 5126, 2, MAT4, ""),
                 "'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':1,'WEIGHTS_0':2}}]",
                 "{'translation':[100,0,0],'children':[1,2]},{'mesh':0,'skin':0,'scale':[9,9,9]},"
                 "{'translation':[0,10,0]}",
                 ",'skins':[{'joints':[0,2],'inverseBindMatrices':3}]"));
    assert_memory_equal(point_at(0), ((double[]){100, 0, 0, 101, 10, 2}), sizeof(double[6]));
    assert_true(fabs(point_at(2)[1] - 7) < 1e-14);
    assert_notice("skinned");
}

/* The tetrahedron, as gltfpack and Draco's encoder wrote it. */
static void compressed_meshes_are_read(void **state)
{
    (void)state;
    static const char *const paths[] = {SCENES_DIR "/meshopt.glb", SCENES_DIR "/draco.glb"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        if (read_path(paths[i]) == MINBOX_ERROR_UNSUPPORTED) {
            assert_error("this build has no");
            continue;
        }
        assert_bounds_within("0 0 0 1 2 3", 1e-3);
        assert_true(fabs(sixfold_volume() - 6) < 1e-2);
    }
    if (read_path(SCENES_DIR "/meshopt_instances.glb") != MINBOX_ERROR_UNSUPPORTED) {
        assert_bounds_within("-1 -2 0 1 2 4", 1e-3);
    }
    if (read_path(SCENES_DIR "/draco_false_size.glb") != MINBOX_ERROR_UNSUPPORTED) {
        assert_error("Draco");
    }
}

/* The compressed view holds only the header of version 1. */
static void newer_meshopt_data_is_never_misread(void **state)
{
    (void)state;
    read_json(
        "{'asset':{},'buffers':[{'uri':'data:,%A1'},{'extensions':{'KHR_meshopt_compression':{}}}],"
        "'bufferViews':[{'buffer':1,'byteLength':48,'extensions':{'KHR_meshopt_compression':"
        "{'buffer':0,'byteLength':1,'byteStride':12,'count':4,'mode':'ATTRIBUTES'}}}],"
        "'accessors':[" CORNERS "],'meshes':[{" PRIMITIVE("") "}],'nodes':[{'mesh':0}]}");
    assert_error("meshopt");
}

/* The decimal point of ps_AF has two bytes. */
static void numbers_are_read_under_any_locale(void **state)
{
    (void)state;
    if (!setlocale(LC_NUMERIC, "ps_AF.UTF-8") && !setlocale(LC_NUMERIC, "ps_AF")) {
        print_message("the locale ps_AF is not installed\n");
        skip();
    }
    read_json(NODES("{'mesh':0,'translation':[0.5,0,0]}", ""));
    setlocale(LC_NUMERIC, "C");
    assert_bounds("0.5 0 0 1.5 2 3");
}

static void read_with_uri(const char *uri)
{
    blob json = {0};
    append(&json,
           "{\"asset\":{},\"buffers\":[{\"uri\":\"%s\"}],\"bufferViews\":[{\"buffer\":0,"
           "\"byteLength\":3}],\"accessors\":[{\"bufferView\":0,\"componentType\":5121,\"count\":1,"
           "\"type\":\"VEC3\"}],\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}]}],"
           "\"nodes\":[{\"mesh\":0}]}",
           uri);
    read_blob(NULL, json);
}

static void a_uri_is_data_or_a_file_beside_the_model(void **state)
{
    (void)state;
    read_with_uri("data:application/octet-stream;base64,AQL%2F");
    assert_bounds("1 2 255 1 2 255");
    assert_notice("no scene");
    read_with_uri("data:,%01%00A");
    assert_bounds("1 0 65 1 0 65");
    read_path(SCENES_DIR "/beside.gltf");
    assert_bounds("0 0 0 1 2 3");
    read_with_uri("beside.gltf");
    assert_error("must be read by its path");
    static const char *const elsewhere[] = {"/a.bin",  "../a.bin", "b/%2E%2E/../a.bin",
                                            "..%5Ca",  "C:/a.bin", "scheme://a.bin",
                                            "a%00.bin"};
    for (size_t i = 0; i < sizeof elsewhere / sizeof *elsewhere; i++) {
        read_with_uri(elsewhere[i]);
        assert_error("no file in the model's folder");
    }
}

static void version_1_is_read(void **state)
{
    (void)state;
#define VERSION_1(buffers)                                                                         \
    "{'buffers':{" buffers "},'bufferViews':{'v':{'buffer':'binary_glTF','byteLength':48}},"       \
    "'accessors':{'a':{'bufferView':'v','byteStride':24,'componentType':5126,'count':2,"           \
    "'type':'VEC3'}},'meshes':{'m':{'primitives':[{'attributes':{'POSITION':'a'}}]}},"             \
    "'nodes':{'n':{'meshes':['m']},'r':{'children':['n'],'translation':[5,0,0]}},"                 \
    "'scenes':{'s':{'nodes':['r']}},'scene':'s'}"
    read_json(VERSION_1("'binary_glTF':{'uri':'data:,'}"));
    assert_bounds("5 0 0 5 2 0");

    /* As Assimp writes it: the data follows the JSON bare, at the next multiple of 4. */
    enum { VERSION = 4, JSON_START = 20 };
    static const char json[] = VERSION_1(" ");
    const size_t end = JSON_START + sizeof json - 1;
    const size_t start = (end + 3) / 4 * 4;
    assert_true(start > end);
    blob glb = glb_of(json);
    glb.data[VERSION] = 1;
    memcpy(glb.data + start, chunk, sizeof chunk - 1);
    glb.size = start + sizeof chunk - 1;
    read_blob(NULL, glb);
    assert_bounds("5 0 0 5 2 0");
}

static void a_scale_of_zero_hides_a_node(void **state)
{
    (void)state;
    read_json(NODES("{'mesh':0,'children':[1,2]},{'mesh':0,'translation':[99,0,0],'scale':[0,0,0]},"
                    "{'mesh':0,'scale':[0,2,0]}",
                    ""));
    assert_bounds("0 0 0 1 4 3");
    assert_notice("scale of 0");
    /* The corners serve as translations and scales, so the first instance alone has no size. */
    read_json(NODES("{'mesh':0,'extensions':{'EXT_mesh_gpu_instancing':"
                    "{'attributes':{'TRANSLATION':0,'SCALE':0}}}}",
                    ""));
    assert_int_equal(scene->label_count, 3);
}

static void required_extensions_are_refused_if_they_matter(void **state)
{
    (void)state;
    read_json(NODES("{'mesh':0}", ",'extensionsRequired':['KHR_texture_basisu'],"
                                  "'extensionsUsed':['ACME_anything']"));
    assert_bounds("0 0 0 1 2 3");
    assert_notice("ACME_anything");
    assert_int_equal(read_json(NODES("{'mesh':0}", ",'extensionsRequired':['CESIUM_RTC']")),
                     MINBOX_ERROR_UNSUPPORTED);
    assert_error("CESIUM_RTC");
    read_json(NODES("{'mesh':0}", ",'extensionsUsed':['CESIUM_RTC']"));
    assert_error("CESIUM_RTC");
}

static void faults_and_false_sizes_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {NODES("{'children':[1]},{'mesh':0,'children':[0]}", ""), "contains itself"},
        {NODES("{}", ""), "its scene places none"},
        {NODES("{'mesh':1}", ""), "meshes[1], which it lacks"},
        {NODES("{'children':1}", ""), "\"children\" must be an array"},
        {NODES("{'mesh':0,'scale':[1,1]}", ""), "\"scale\" must be 3 numbers"},
        {NODES("{'mesh':0,'scale':[1e308,1e308,1e308]}", ""), "beyond the limit"},
        {NODES("{'mesh':0,'matrix':[1,0,0,5,0,1,0,0,0,0,1,0,0,0,0,1]}", ""), "last row"},
        {POINTS(ACCESSOR(0, 5126, 21, VEC3, "")), "more than its view holds"},
        {POINTS(ACCESSOR(0, 5126, 1e12, VEC3, "")), "claims 1000000000000 elements"},
        {POINTS(ACCESSOR(0, 5126, -1, VEC3, "")), "whole number"},
        {POINTS(ACCESSOR(0, 5126, 1, VEC2, "")), "wrong type"},
        {POINTS("{'componentType':5126,'count':2e9,'type':'VEC3'}"), "unpacks to more than"},
        {POINTS("{'componentType':5126,'count':1,'type':'VEC3'" SPARSE "}"),
         "element that it lacks"},
        {POINTS("{'componentType':5126,'count':3,'type':'VEC3'}"), "positions have no data"},
        {"{'asset':{},'scenes':[{},{}]}", "several scenes and no default"},
        {"{'accessors':{},'nodes':{'n':{'skin':'s'}}}", "skins of glTF 1.0"},
        {"{'name':'package'}", "JSON, but no glTF"},
        {"{'asset':{'version':'2.1','minVersion':'2.1'}}", "requires glTF 2.1"},
        {"{'asset':{'version':'2.1'},'externalAssets':[{}]}", "external assets"},
        {"{'asset':{'version':'3.0'}}", "version 3.0"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        read_json(cases[i][0]);
        assert_error(cases[i][1]);
    }
}

static void read_chain(int levels, const char *children)
{
    blob nodes = {0};
    blob json = {0};
    for (int i = 1; i < levels; i++) {
        append(&nodes, children, i, i);
    }
    append(&json, NODES("%s{'mesh':0}", ""), nodes.data);
    read_json(json.data);
    free(nodes.data);
    free(json.data);
}

static void nesting_and_instances_are_limited(void **state)
{
    (void)state;
    read_chain(1024, "{'children':[%d]},");
    assert_bounds("0 0 0 1 2 3");
    read_chain(20000, "{'children':[%d]},");
    assert_error("deeper than the limit of 1024");
    read_chain(40, "{'children':[%d,%d]},");
    assert_error("instances");
    read_chain(20000, "[");
    assert_error("depth");
}

static void damage_gives_a_result_or_a_refusal(void **state)
{
    (void)state;
    assert_survives_damage("glb", glb_of(NODES("{'mesh':0}", "")), "0 0 0 1 2 3");
    if (read_path(SCENES_DIR "/meshopt.glb") == MINBOX_OK) {
        assert_survives_damage("glb", load(SCENES_DIR "/meshopt.glb"), "0 0 0 1 2 3");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(accessors_of_every_kind_are_read),
        cmocka_unit_test(nodes_compose_in_doubles),
        cmocka_unit_test(each_instance_is_an_object_that_faces_outward),
        cmocka_unit_test(indices_choose_the_vertices_and_triangles),
        cmocka_unit_test(gpu_instances_come_before_their_node),
        cmocka_unit_test(morphs_and_skins_take_their_default_pose),
        cmocka_unit_test(compressed_meshes_are_read),
        cmocka_unit_test(a_uri_is_data_or_a_file_beside_the_model),
        cmocka_unit_test(a_scale_of_zero_hides_a_node),
        cmocka_unit_test(newer_meshopt_data_is_never_misread),
        cmocka_unit_test(numbers_are_read_under_any_locale),
        cmocka_unit_test(version_1_is_read),
        cmocka_unit_test(required_extensions_are_refused_if_they_matter),
        cmocka_unit_test(faults_and_false_sizes_are_refused),
        cmocka_unit_test(nesting_and_instances_are_limited),
        cmocka_unit_test(damage_gives_a_result_or_a_refusal)};
    if (!minbox_can_read(MINBOX_FORMAT_GLTF)) {
        return read_json("{}") != MINBOX_ERROR_UNSUPPORTED;
    }
    return cmocka_run_group_tests(tests, NULL, release_scene);
}
