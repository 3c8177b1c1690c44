/* Floors of real scans, and real scans that have none. */
#include "corpus/corpus.h"
#include "support/check.h"

#include <string.h>

static void the_mug_stands_on_the_table_and_the_wall_does_not(void **state)
{
    (void)state;
    cloud scene = corpus_load_model("table_scene_mug_stereo_textured.pcd");
    minbox_points view = cloud_view(&scene);
    minbox_floor *table = NULL;
    assert_int_equal(minbox_find_floor(&view, NULL, &table, NULL), MINBOX_OK);
    assert_true(table->offset < 0); /* The camera, at the origin, is above it. */
    for (view.count = 0; view.count < table->count; ++view.count) {
        memmove(scene.data + 3 * view.count, scene.data + 3 * table->indices[view.count],
                3 * sizeof(double));
    }
    minbox_groups *objects = NULL;
    assert_int_equal(minbox_find_clusters(&view, 0, NULL, &objects, NULL), MINBOX_OK);
    view.count = 0;
    for (size_t i = 0; i < table->count; ++i) {
        if (objects->sizes[objects->group_of[i]] > table->count * 9 / 10) {
            memmove(scene.data + 3 * view.count++, scene.data + 3 * i, 3 * sizeof(double));
        }
    }
    minbox_box mug;
    assert_int_equal(minbox_min_box_along(&view, table->normal, NULL, &mug, NULL), MINBOX_OK);
    assert_close(mug.extents[0], 0.124, 0, 0.003);
    assert_close(mug.extents[1], 0.086, 0, 0.003);
    assert_close(mug.extents[2], 0.106, 0, 0.008);
    minbox_free(objects);
    minbox_free(table);
    cloud_free(&scene);
}

static void an_object_by_itself_has_no_floor(void **state)
{
    (void)state;
    const char *names[] = {"stanford-bunny.obj", "ycb-mug.obj", "ycb-cracker-box.obj", "milk.pcd"};
    for (size_t k = 0; k < COUNT_OF(names); ++k) {
        cloud points = corpus_load_model(names[k]);
        const minbox_points view = cloud_view(&points);
        minbox_floor *found = NULL;
        assert_int_equal(minbox_find_floor(&view, NULL, &found, NULL), MINBOX_ERROR_NO_FLOOR);
        cloud_free(&points);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mug_stands_on_the_table_and_the_wall_does_not),
        cmocka_unit_test(an_object_by_itself_has_no_floor)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
