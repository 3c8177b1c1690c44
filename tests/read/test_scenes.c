/* Scenes through Assimp: node transforms count, and axes and units stay the file's own. */
#include "files.h"
#include "samples.h"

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
}

static void a_build_without_assimp_says_so(void **state)
{
    (void)state;
    assert_refused("a.dae", TEXT("<COLLADA/>"), NULL, "this build has no Assimp");
}

int main(void)
{
    const struct CMUnitTest with[] = {cmocka_unit_test(axes_and_units_are_kept)};
    const struct CMUnitTest without[] = {cmocka_unit_test(a_build_without_assimp_says_so)};
    return minbox_can_read(MINBOX_FORMAT_SCENE) ? cmocka_run_group_tests(with, NULL, NULL)
                                                : cmocka_run_group_tests(without, NULL, NULL);
}
