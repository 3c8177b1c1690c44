/* Scenes through Assimp: node transforms count, and axes and units stay the file's own. */
#include "files.h"
#include "samples.h"

#define TRIANGLE "1 2 3; 4 5 6; 7 8 10"

static const double triangle[9] = {1, 2, 3, 4, 5, 6, 7, 8, 10};

/* One mesh twice. The far translation would swallow the coordinates in single precision. */
static const char gltf[] =
    "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":["
    "{\"translation\":[1073741824,0,0],\"children\":[1,2]},{\"mesh\":0},"
    "{\"mesh\":0,\"scale\":[2,2,2]}],\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0}}"
    "]}],"
    "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":3,\"type\":\"VEC3\"}],"
    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":36}],\"buffers\":[{\"byteLength\":36}]}";

static bytes glb_file(size_t json_length)
{
    FILE *const stream = tmpfile();
    fputs("glTF", stream);
    put_bits(stream, 2, 4, false);
    put_bits(stream, 28 + json_length + 36, 4, false);
    put_bits(stream, json_length, 4, false);
    fprintf(stream, "JSON%-*s", (int)json_length, gltf);
    put_bits(stream, 36, 4, false);
    fwrite("BIN", 1, 4, stream);
    put_reals(stream, triangle, 9, sizeof(float));
    return contents_of(stream);
}

static void glb_applies_its_nodes_however_it_is_padded(void **state)
{
    (void)state;
    for (size_t length = sizeof gltf; length < sizeof gltf + 4; length++) {
        const bytes file = glb_file(length);
        assert_points("-", file, NULL,
                      "1073741825 2 3; 1073741828 5 6; 1073741831 8 10; "
                      "1073741826 4 6; 1073741832 10 12; 1073741838 16 20");
        assert_refused("-", (bytes){file.data, file.size - 8}, NULL, "no valid glb scene");
    }
}

static uint32_t checksum(const char *text)
{
    uint32_t crc = UINT32_MAX;
    for (; *text; text++) {
        crc ^= (unsigned char)*text;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
        }
    }
    return ~crc;
}

/* The header of a stored member, in place or in the directory, with its sizes in a ZIP64 field. */
static void put_zip64_header(FILE *stream, const char *const member[2], const long *position)
{
    fputs(position ? "PK\1\2--" : "PK\3\4", stream);
    put_bits(stream, 45, 2, false);
    put_zeros(stream, 8);
    put_bits(stream, checksum(member[1]), 4, false);
    put_bits(stream, UINT64_MAX, 8, false);
    put_bits(stream, strlen(member[0]), 2, false);
    put_bits(stream, 20, 2, false);
    if (position) {
        put_zeros(stream, 10);
        put_bits(stream, (uint64_t)*position, 4, false);
    }
    fputs(member[0], stream);
    put_bits(stream, 0x00100001, 4, false);
    put_bits(stream, strlen(member[1]), 8, false);
    put_bits(stream, strlen(member[1]), 8, false);
}

static void zip64_3mf_applies_its_build_items(void **state)
{
    (void)state;
    static const char *const members[][2] = {
        {"_rels/.rels", "<Relationships><Relationship Target='/3D/3dmodel.model' Id='r' Type="
                        "'http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/>"
                        "</Relationships>"},
        {"3D/3dmodel.model",
         "<model unit='inch'><resources><object id='1' type='model'><mesh><vertices>"
         "<vertex x='1' y='2' z='3'/><vertex x='4' y='5' z='6'/><vertex x='7' y='8' z='10'/>"
         "</vertices><triangles><triangle v1='0' v2='1' v3='2'/></triangles></mesh></object>"
         "</resources><build><item objectid='1' transform='0 1 0 -1 0 0 0 0 1 0 0 100'/></build>"
         "</model>"}};
    FILE *const stream = tmpfile();
    long positions[3];
    for (size_t i = 0; i < 2; i++) {
        positions[i] = ftell(stream);
        put_zip64_header(stream, members[i], NULL);
        fputs(members[i][1], stream);
    }
    positions[2] = ftell(stream);
    for (size_t i = 0; i < 2; i++) {
        put_zip64_header(stream, members[i], &positions[i]);
    }
    const long end = ftell(stream);
    fputs("PK\5\6", stream);
    put_bits(stream, UINT64_C(0x0002000200000000), 8, false);
    put_bits(stream, (uint64_t)(end - positions[2]), 4, false);
    put_bits(stream, (uint64_t)positions[2], 6, false);
    assert_points("-", contents_of(stream), NULL, "-2 1 103; -5 4 106; -8 7 110");
}

static void axes_and_units_are_kept(void **state)
{
    (void)state;
    assert_points(
        "a.dae",
        TEXT("<?xml version='1.0'?><COLLADA version='1.4.1'><asset><unit meter='0.001'/>"
             "<up_axis>Z_UP</up_axis></asset><library_geometries><geometry id='g'><mesh>"
             "<source id='s'><float_array id='a' count='9'>1 2 3 4 5 6 7 8 10</float_array>"
             "<technique_common><accessor source='#a' count='3' stride='3'>"
             "<param name='X' type='float'/><param name='Y' type='float'/>"
             "<param name='Z' type='float'/></accessor></technique_common></source>"
             "<vertices id='v'><input semantic='POSITION' source='#s'/></vertices>"
             "<triangles count='1'><input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p>"
             "</triangles></mesh></geometry></library_geometries><library_visual_scenes>"
             "<visual_scene id='w'><node><translate>0 0 100</translate>"
             "<instance_geometry url='#g'/></node></visual_scene></library_visual_scenes>"
             "<scene><instance_visual_scene url='#w'/></scene></COLLADA>"),
        NULL, "1 2 103; 4 5 106; 7 8 110");
    assert_points(
        "a.dxf",
        TEXT("0\nSECTION\n2\nENTITIES\n0\n3DFACE\n8\n0\n10\n1\n20\n2\n30\n3\n11\n4\n21\n5\n"
             "31\n6\n12\n7\n22\n8\n32\n10\n0\nENDSEC\n0\nEOF\n"),
        NULL, TRIANGLE);
}

static void a_build_without_assimp_says_so(void **state)
{
    (void)state;
    assert_refused("-", glb_file(sizeof gltf), NULL, "this build has no Assimp");
}

int main(void)
{
    const struct CMUnitTest with[] = {cmocka_unit_test(glb_applies_its_nodes_however_it_is_padded),
                                      cmocka_unit_test(zip64_3mf_applies_its_build_items),
                                      cmocka_unit_test(axes_and_units_are_kept)};
    const struct CMUnitTest without[] = {cmocka_unit_test(a_build_without_assimp_says_so)};
    return minbox_can_read(MINBOX_FORMAT_SCENE) ? cmocka_run_group_tests(with, NULL, NULL)
                                                : cmocka_run_group_tests(without, NULL, NULL);
}
