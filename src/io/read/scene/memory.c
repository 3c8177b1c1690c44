/* Limits a scene's memory by the size of its file, whatever sizes the file claims. */
#include <stdlib.h>

#include "scene.h"

bool mb_scene_spend(mb_scene *scene, uint64_t count, size_t size)
{
    const mb_input *const input = scene->input;
    const uint64_t bytes =
        scene->side_bytes + (input->size == MB_UNKNOWN_SIZE ? mb_offset(input) : input->size);
    const double allowed =
        fmin(MB_SCENE_FREE_BYTES + MB_SCENE_EXPANSION * (double)bytes, (double)(SIZE_MAX / 4));
    if ((double)scene->spent + (double)count * (double)size > allowed) {
        return mb_fail(scene->input,
                       "the scene unpacks to more than the limit of %.0f MB for a file of %" PRIu64
                       " bytes",
                       allowed / 1e6, bytes);
    }
    scene->spent += count * size;
    return true;
}

void *mb_scene_allocate(mb_scene *scene, uint64_t count, size_t size)
{
    if (!mb_scene_spend(scene, count, size)) {
        return NULL;
    }
    void *const block = calloc(count > 0 ? (size_t)count : 1, size);
    if (!block) {
        mb_fail_memory(scene->input);
    }
    return block;
}

void *mb_scene_append(mb_scene *scene, mb_list *list, size_t count, size_t size)
{
    if (!mb_scene_spend(scene, count, size)) {
        return NULL;
    }
    /* An empty list gets room too, so that the result is never NULL for a count of 0. */
    if (!mb_list_reserve(list, count > 0 ? count : 1, size)) {
        mb_fail_memory(scene->input);
        return NULL;
    }
    char *const first = (char *)list->items + list->count * size;
    list->count += count;
    return memset(first, 0, count * size);
}
