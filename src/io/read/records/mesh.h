/* What a reader keeps of a file's faces and objects, until the file is whole. */
#ifndef MB_READ_MESH_H
#define MB_READ_MESH_H

#include "io/list.h"
#include "io/read/input/input.h"

/* ---- Numbers the different labels of a file in order of first appearance --------------------- */

/* The labels, and a hash table over them. Starts as all zeros. */
typedef struct mb_label_index {
    char **names;
    size_t count;
    uint32_t *slots; /* a label's number plus one, or 0 */
    size_t capacity;
} mb_label_index;

bool mb_number_label(mb_label_index *index, mb_input *input, mb_slice text, uint32_t *number);
void mb_label_index_free(mb_label_index *index);

/* The records and triangles from these on, up to the next run, belong to one object. */
typedef struct mb_object_run {
    uint64_t first_record;
    size_t first_triangle;
    uint32_t label;
} mb_object_run;

/* The triangles of a face with more than three corners. */
typedef struct mb_fan {
    size_t first_triangle;
    size_t triangle_count;
} mb_fan;

typedef struct mb_mesh_parts {
    bool keeps_triangles; /* objects need them too, to tell whose a vertex is */
    bool keeps_objects;
    mb_list triangles; /* of uint32_t[3], by records */
    mb_list polygons;  /* of mb_fan */
    mb_list runs;      /* of mb_object_run */
    mb_list repeats;   /* of uint32_t: for each label, how often its name was asked for again */

    /* The current face. */
    size_t corner_count;
    uint64_t first_corner;
    uint64_t last_corner;

    /* The current object, which is added to `runs` only if it has points or faces. */
    mb_object_run current;
    bool is_begun;
    bool is_resumed;
    bool has_faces; /* kept or not */
    char name[MB_READ_MAX_LABEL];
} mb_mesh_parts;

void mb_mesh_parts_free(mb_mesh_parts *mesh);

#endif
