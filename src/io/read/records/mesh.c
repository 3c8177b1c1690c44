/* Takes in a format's triangles and objects. */
#include <stdlib.h>

#include "io/read/reader.h"
#include "names.h"

enum { SUFFIX_BYTES = 32 }; /* room in a name for the number that sets it apart */

bool mb_add_triangle(mb_reader *reader, uint64_t a, uint64_t b, uint64_t c)
{
    if (!mb_wants_triangles(reader)) {
        return true;
    }
    if ((a | b | c) > UINT32_MAX) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_TOO_LARGE,
                            "a face uses a vertex past the limit of 2^32");
    }
    const uint32_t corners[3] = {(uint32_t)a, (uint32_t)b, (uint32_t)c};
    return mb_list_append(&reader->mesh.triangles, corners, 1, sizeof corners) ||
           mb_fail_memory(&reader->input);
}

bool mb_keep_face_corner(mb_reader *reader, uint64_t record)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    const uint64_t previous = mesh->last_corner;
    mesh->first_corner = mesh->corner_count == 0 ? record : mesh->first_corner;
    mesh->last_corner = record;
    return ++mesh->corner_count < 3 ||
           mb_add_triangle(reader, mesh->first_corner, previous, record);
}

bool mb_finish_face(mb_reader *reader)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    const size_t corners = mesh->corner_count;
    mesh->corner_count = 0;
    mesh->has_faces = true;
    if (corners <= 3) {
        return true;
    }
    const mb_fan fan = {mesh->triangles.count - (corners - 2), corners - 2};
    return mb_list_append(&mesh->polygons, &fan, 1, sizeof fan) || mb_fail_memory(&reader->input);
}

static bool find_label(mb_reader *reader, const char *name, uint32_t *label, bool *is_new)
{
    const uint32_t none = 0;
    if (!mb_number_label(&reader->label_index, &reader->input, mb_slice_of(name), label)) {
        return false;
    }
    *is_new = *label == reader->mesh.repeats.count;
    return !*is_new || mb_list_append(&reader->mesh.repeats, &none, 1, sizeof none) ||
           mb_fail_memory(&reader->input);
}

/* An object without a name is "object 3", and the second of a name is "bolt (2)". */
static bool label_current_object(mb_reader *reader)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    if (!mesh->name[0]) {
        snprintf(mesh->name, sizeof mesh->name, "object %" PRIu64,
                 reader->outcome.report.objects + !mesh->is_begun);
    }
    bool is_new;
    if (!find_label(reader, mesh->name, &mesh->current.label, &is_new)) {
        return false;
    }
    const uint32_t first = mesh->current.label;
    while (!is_new && !mesh->is_resumed) {
        char name[sizeof mesh->name + SUFFIX_BYTES];
        const uint32_t repeat = ++((uint32_t *)mesh->repeats.items)[first];
        snprintf(name, sizeof name, "%s (%" PRIu32 ")", mesh->name, repeat + 1);
        if (!find_label(reader, name, &mesh->current.label, &is_new)) {
            return false;
        }
    }
    return true;
}

bool mb_end_objects(mb_reader *reader)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    const bool has_faces = mesh->has_faces || mesh->current.first_triangle < mesh->triangles.count;
    if (!has_faces && mesh->current.first_record == mb_next_record(reader)) {
        return true;
    }
    /* Some programs list all vertices under a group that has no face. */
    reader->outcome.report.objects += mesh->is_begun && (has_faces || !mesh->is_resumed);
    return !mesh->keeps_objects ||
           (label_current_object(reader) &&
            (mb_list_append(&mesh->runs, &mesh->current, 1, sizeof mesh->current) ||
             mb_fail_memory(&reader->input)));
}

bool mb_begin_object(mb_reader *reader, mb_slice name)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    if (!mb_end_objects(reader)) {
        return false;
    }
    mesh->current = (mb_object_run){mb_next_record(reader), mesh->triangles.count, 0};
    mesh->is_begun = true;
    mesh->is_resumed = false;
    mesh->has_faces = false;
    const size_t room = sizeof mesh->name - SUFFIX_BYTES;
    const size_t length = mb_slice_length(name) < room ? mb_slice_length(name) : room;
    if (length > 0) {
        memcpy(mesh->name, name.begin, length);
    }
    mesh->name[length] = '\0';
    return true;
}

bool mb_resume_object(mb_reader *reader, mb_slice name)
{
    const char *const current = reader->mesh.name;
    if (reader->mesh.is_resumed && mb_name_match(mb_slice_of(current), name) == MB_SAME_NAME) {
        return true;
    }
    const bool is_begun = mb_begin_object(reader, name);
    reader->mesh.is_resumed = true;
    return is_begun;
}

void mb_mesh_parts_free(mb_mesh_parts *mesh)
{
    free(mesh->triangles.items);
    free(mesh->polygons.items);
    free(mesh->runs.items);
    free(mesh->repeats.items);
}
