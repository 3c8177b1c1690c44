/* Gathers the chunks of a file into one array. */
#include <stdlib.h>

#include "io/read/step/model.h"
#include "whole.h"

static bool is_missing(const minbox_points *points, size_t i)
{
    for (size_t k = i * points->dimension; k < (i + 1) * points->dimension; k++) {
        if (points->scalar == MINBOX_F32 ? isnan(((const float *)points->data)[k])
                                         : isnan(((const double *)points->data)[k])) {
            return true;
        }
    }
    return false;
}

static bool append_records(mb_whole_file *all, uint64_t first, size_t count)
{
    if (!mb_list_reserve(&all->records, count, sizeof first)) {
        return false;
    }
    uint64_t *const records = all->records.items;
    const size_t held = all->records.count;
    for (size_t i = 0; i < count; i++) {
        records[held + i] = first + i;
    }
    all->records.count += count;
    return true;
}

/* The list of records stays empty until a point differs from its index. This fills it up to there.
 */
static bool start_records(mb_whole_file *all)
{
    return all->records.count > 0 || append_records(all, 0, all->coordinates.count);
}

static bool append_run(mb_whole_file *all, const minbox_chunk *chunk, size_t first, size_t count)
{
    const size_t stride = chunk->points.point_stride;
    const uint64_t record = chunk->first_record + first;
    if (count > 0 && record != all->coordinates.count &&
        !(start_records(all) && append_records(all, record, count))) {
        return false;
    }
    return mb_list_append(&all->coordinates, (const char *)chunk->points.data + first * stride,
                          count, stride) &&
           (!chunk->labels ||
            mb_list_append(&all->labels, chunk->labels + first, count, sizeof *chunk->labels));
}

static minbox_status append_chunk(void *context, const minbox_chunk *chunk)
{
    mb_whole_file *const all = context;
    bool has_memory = true;
    size_t first = 0;
    all->file.points = chunk->points;
    for (size_t i = 0; has_memory && chunk->missing > 0 && i < chunk->points.count; i++) {
        if (is_missing(&chunk->points, i)) {
            has_memory = append_run(all, chunk, first, i - first);
            first = i + 1;
        }
    }
    return has_memory && append_run(all, chunk, first, chunk->points.count - first)
               ? MINBOX_OK
               : MINBOX_ERROR_MEMORY;
}

bool mb_repeat_point(mb_whole_file *all, uint32_t point, uint32_t label)
{
    double copy[MINBOX_MAX_DIMENSION]; /* since the list may move */
    const size_t stride = all->file.points.point_stride;
    memcpy(copy, (const char *)all->coordinates.items + point * stride, stride);
    return all->coordinates.count < MB_NO_POINT && start_records(all) &&
           append_records(all, mb_record_of(all, point), 1) &&
           mb_list_append(&all->coordinates, copy, 1, stride) &&
           mb_list_append(&all->labels, &label, 1, sizeof label);
}

/* Other columns, as in a view from above, are not the model's coordinates. */
static void take_model(mb_reader *reader, mb_whole_file *all)
{
    if (reader->assembly && reader->dimension == 3 && reader->chosen[0] == 0 &&
        reader->chosen[1] == 1 && reader->chosen[2] == 2 && !reader->options.label) {
        all->assembly = reader->assembly;
        reader->assembly = NULL;
        all->file.model = &all->assembly->models[0].model;
        all->file.label_models = all->names.count > 0 ? all->assembly->object_models : NULL;
    }
}

static bool assemble(mb_reader *reader, mb_whole_file *all)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    all->names = reader->label_index;
    all->triangles = mesh->triangles;
    reader->label_index = (mb_label_index){0};
    mesh->triangles = (mb_list){0};
    all->grains = reader->grains;
    reader->grains = (mb_grain_sizes){.areas = {0}};
    all->mapping = reader->mapping;
    reader->mapping.bytes = NULL;
    if (!mb_point_triangles(reader, all)) {
        return false;
    }
    mb_split_concave_faces(all, &mesh->polygons);
    if (mesh->keeps_objects) {
        if (!mb_label_objects(all, &mesh->runs)) {
            return mb_fail_memory(&reader->input);
        }
        reader->outcome.report.objects = mesh->is_begun ? all->names.count : 0;
    }
    mb_drop_broken_triangles(all);
    minbox_file *const file = &all->file;
    file->points = all->mapping.bytes ? reader->in_place : mb_points_so_far(all);
    file->records = all->records.items;
    file->triangle_count = reader->options.flags & MINBOX_READ_TRIANGLES ? all->triangles.count : 0;
    file->triangles = file->triangle_count > 0 ? all->triangles.items : NULL;
    file->label_count = all->names.count;
    file->label_names = (const char *const *)all->names.names;
    file->labels = all->labels.items;
    file->cell_counts = all->grains.cell_counts.items;
    file->cell_volumes = all->grains.volumes.items;
    file->cell_areas = all->grains.areas.items;
    take_model(reader, all);
    return true;
}

minbox_file *mb_collect_file(mb_reader *reader)
{
    mb_whole_file *const all = calloc(1, sizeof *all);
    if (!all) {
        mb_fail_memory(&reader->input);
        return NULL;
    }
    reader->sink = append_chunk;
    reader->sink_context = all;
    const uint32_t flags = reader->options.flags;
    reader->mesh.keeps_objects =
        (flags & MINBOX_READ_OBJECTS) ||
        ((flags & MINBOX_READ_SOLIDS) && (reader->format->traits & MINBOX_FORMAT_HAS_MODEL));
    reader->mesh.keeps_triangles = reader->mesh.keeps_objects || (flags & MINBOX_READ_TRIANGLES);
    reader->may_map =
        (reader->options.flags & MINBOX_READ_IN_PLACE) && !reader->mesh.keeps_triangles;
    if (mb_read_all(reader) && assemble(reader, all)) {
        return &all->file;
    }
    minbox_file_free(&all->file);
    return NULL;
}

static bool deliver_file(mb_reader *reader, void *result)
{
    minbox_file **const file = result;
    *file = mb_collect_file(reader);
    return *file != NULL;
}

minbox_status minbox_read_file(const minbox_source *source, const minbox_read_options *options,
                               minbox_file **file, minbox_read_report *report)
{
    if (file) {
        *file = NULL;
    }
    return mb_run_reader(source, options, deliver_file, file, report);
}

bool minbox_file_has_changed(const minbox_file *file)
{
    return file && mb_mapping_has_changed(&((const mb_whole_file *)file)->mapping);
}

void minbox_file_free(minbox_file *file)
{
    mb_whole_file *const all = (mb_whole_file *)file;
    if (all) {
        free(all->coordinates.items);
        free(all->records.items);
        free(all->labels.items);
        free(all->triangles.items);
        mb_grain_sizes_free(&all->grains);
        mb_unmap(&all->mapping);
        mb_label_index_free(&all->names);
        mb_assembly_free(all->assembly);
        free(all);
    }
}
