/* Labels each point with its object. */
#include <stdlib.h>

#include "whole.h"

/* Each point takes the label of the object in which it was listed. */
static bool label_by_place(mb_whole_file *all, const mb_list *runs)
{
    const mb_object_run *run = runs->items;
    const mb_object_run *const last = run + runs->count - 1;
    for (size_t point = 0; point < all->coordinates.count; point++) {
        while (run < last && run[1].first_record <= mb_record_of(all, point)) {
            run++;
        }
        if (!mb_list_append(&all->labels, &run->label, 1, sizeof run->label)) {
            return false;
        }
    }
    return true;
}

/* Gives a corner its object's label. `latest` has for each of the file's points its latest copy,
 * or itself, or MB_NO_POINT if no face has used it. */
static bool claim_corner(mb_whole_file *all, uint32_t *latest, uint32_t *corner, uint32_t label)
{
    uint32_t *const labels = all->labels.items;
    const uint32_t point = *corner;
    if (latest[point] == MB_NO_POINT || labels[point] == label) {
        latest[point] = latest[point] == MB_NO_POINT ? point : latest[point];
        labels[point] = label;
        return true;
    }
    if (labels[latest[point]] != label) {
        latest[point] = (uint32_t)all->coordinates.count;
        if (!mb_repeat_point(all, point, label)) {
            return false;
        }
    }
    *corner = latest[point];
    return true;
}

/* OBJ lists vertices anywhere, and only its faces say whose they are. */
static bool label_by_faces(mb_whole_file *all, const mb_list *runs)
{
    uint32_t *const latest = malloc(all->coordinates.count * sizeof *latest);
    bool has_memory = latest != NULL;
    if (has_memory) {
        memset(latest, 0xFF, all->coordinates.count * sizeof *latest);
    }
    const mb_object_run *run = runs->items;
    const mb_object_run *const last = run + runs->count - 1;
    uint32_t *const corners = all->triangles.items;
    for (size_t i = 0; has_memory && i < 3 * all->triangles.count; i++) {
        while (run < last && run[1].first_triangle <= i / 3) {
            run++;
        }
        has_memory =
            corners[i] == MB_NO_POINT || claim_corner(all, latest, &corners[i], run->label);
    }
    free(latest);
    return has_memory;
}

static bool drop_unused_labels(mb_whole_file *all)
{
    uint32_t *const labels = all->labels.items;
    uint32_t *const numbers = calloc(all->names.count, sizeof *numbers);
    if (!numbers) {
        return false;
    }
    for (size_t point = 0; point < all->labels.count; point++) {
        numbers[labels[point]] = 1;
    }
    uint32_t kept = 0;
    for (size_t label = 0; label < all->names.count; label++) {
        if (numbers[label]) {
            numbers[label] = kept;
            all->names.names[kept++] = all->names.names[label];
        } else {
            free(all->names.names[label]);
        }
    }
    all->names.count = kept;
    for (size_t point = 0; point < all->labels.count; point++) {
        labels[point] = numbers[labels[point]];
    }
    free(numbers);
    return true;
}

bool mb_label_objects(mb_whole_file *all, const mb_list *runs)
{
    return label_by_place(all, runs) && label_by_faces(all, runs) && drop_unused_labels(all);
}
