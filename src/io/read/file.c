/* Gathers a whole file: its chunks into one array, and its triangles and objects onto those points.
 */
#include <stdlib.h>

#include "reader.h"

#define NONE UINT32_MAX

/* The public part comes first, and views the rest. */
typedef struct whole_file {
    minbox_file file;
    mb_list coordinates; /* of points */
    mb_list records;     /* of uint64_t; empty while each point's record is its index */
    mb_list labels;      /* of uint32_t */
    mb_list triangles;   /* of uint32_t[3] */
    mb_label_index names;
} whole_file;

/* ---- Points ---------------------------------------------------------------------------------- */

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

static bool append_records(whole_file *all, uint64_t first, size_t count)
{
    for (uint64_t record = first; record < first + count; record++) {
        if (!mb_list_append(&all->records, &record, 1, sizeof record)) {
            return false;
        }
    }
    return true;
}

/* Gives each point so far its entry, if none has one. */
static bool start_records(whole_file *all)
{
    return all->records.count > 0 || append_records(all, 0, all->coordinates.count);
}

static bool append_run(whole_file *all, const minbox_chunk *chunk, size_t first, size_t count)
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
    whole_file *const all = context;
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

static uint64_t record_of(const whole_file *all, size_t point)
{
    return all->records.count > 0 ? ((const uint64_t *)all->records.items)[point] : point;
}

/* ---- Triangles ------------------------------------------------------------------------------- */

/* NONE if the record is missing. */
static uint32_t point_of(const whole_file *all, uint32_t record)
{
    size_t low = all->records.count > 0 ? 0 : record;
    size_t high = all->records.count > 0 ? all->records.count : low;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (record_of(all, middle) < record) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < all->coordinates.count && record_of(all, low) == record ? (uint32_t)low : NONE;
}

/* A triangle that has lost a corner becomes all NONE. */
static bool point_triangles(mb_reader *reader, whole_file *all)
{
    uint32_t(*const triangles)[3] = all->triangles.items;
    for (size_t t = 0; t < all->triangles.count; t++) {
        bool is_whole = true;
        for (size_t k = 0; k < 3; k++) {
            if (triangles[t][k] >= reader->outcome.report.records) {
                return mb_fail(&reader->input,
                               "a face uses vertex %" PRIu32 ", but the file has %" PRIu64,
                               triangles[t][k], reader->outcome.report.records);
            }
            triangles[t][k] = point_of(all, triangles[t][k]);
            is_whole &= triangles[t][k] != NONE;
        }
        for (size_t k = 0; k < 3 && !is_whole; k++) {
            triangles[t][k] = NONE;
        }
    }
    return true;
}

static void drop_broken_triangles(whole_file *all)
{
    uint32_t(*const triangles)[3] = all->triangles.items;
    size_t kept = 0;
    for (size_t t = 0; t < all->triangles.count; t++) {
        if (triangles[t][0] != NONE) {
            memmove(triangles[kept++], triangles[t], sizeof *triangles);
        }
    }
    all->triangles.count = kept;
}

/* ---- Objects --------------------------------------------------------------------------------- */

/* Each point takes the label of the object in which it was listed. */
static bool label_by_place(whole_file *all, const mb_list *runs)
{
    const mb_object_run *run = runs->items;
    const mb_object_run *const last = run + runs->count - 1;
    for (size_t point = 0; point < all->coordinates.count; point++) {
        while (run < last && run[1].first_record <= record_of(all, point)) {
            run++;
        }
        if (!mb_list_append(&all->labels, &run->label, 1, sizeof run->label)) {
            return false;
        }
    }
    return true;
}

static bool repeat_point(whole_file *all, uint32_t point, uint32_t label)
{
    double copy[MINBOX_MAX_DIMENSION]; /* since the list may move */
    const size_t stride = all->file.points.point_stride;
    memcpy(copy, (const char *)all->coordinates.items + point * stride, stride);
    return all->coordinates.count < NONE && start_records(all) &&
           append_records(all, record_of(all, point), 1) &&
           mb_list_append(&all->coordinates, copy, 1, stride) &&
           mb_list_append(&all->labels, &label, 1, sizeof label);
}

/* Gives a corner its object's label. `latest` has for each of the file's points its latest copy,
 * or itself, or NONE if no face has used it. */
static bool claim_corner(whole_file *all, uint32_t *latest, uint32_t *corner, uint32_t label)
{
    uint32_t *const labels = all->labels.items;
    const uint32_t point = *corner;
    if (latest[point] == NONE || labels[point] == label) {
        latest[point] = latest[point] == NONE ? point : latest[point];
        labels[point] = label;
        return true;
    }
    if (labels[latest[point]] != label) {
        latest[point] = (uint32_t)all->coordinates.count;
        if (!repeat_point(all, point, label)) {
            return false;
        }
    }
    *corner = latest[point];
    return true;
}

/* OBJ lists vertices anywhere, and only its faces say whose they are. */
static bool label_by_faces(whole_file *all, const mb_list *runs)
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
        has_memory = corners[i] == NONE || claim_corner(all, latest, &corners[i], run->label);
    }
    free(latest);
    return has_memory;
}

static bool drop_unused_labels(whole_file *all)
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

/* ---- The whole ------------------------------------------------------------------------------- */

static bool assemble(mb_reader *reader, whole_file *all)
{
    mb_mesh_parts *const mesh = &reader->mesh;
    all->names = reader->label_index;
    all->triangles = mesh->triangles;
    reader->label_index = (mb_label_index){0};
    mesh->triangles = (mb_list){0};
    if (!point_triangles(reader, all)) {
        return false;
    }
    if (mesh->keeps_objects) {
        if (!label_by_place(all, &mesh->runs) || !label_by_faces(all, &mesh->runs) ||
            !drop_unused_labels(all)) {
            return mb_fail_memory(&reader->input);
        }
    }
    drop_broken_triangles(all);
    minbox_file *const file = &all->file;
    file->points.data = all->coordinates.items;
    file->points.count = all->coordinates.count;
    file->records = all->records.items;
    file->triangle_count = reader->options.flags & MINBOX_READ_TRIANGLES ? all->triangles.count : 0;
    file->triangles = file->triangle_count > 0 ? all->triangles.items : NULL;
    file->label_count = all->names.count;
    file->label_names = (const char *const *)all->names.names;
    file->labels = all->labels.items;
    return true;
}

minbox_file *mb_collect_file(mb_reader *reader)
{
    whole_file *const all = calloc(1, sizeof *all);
    if (!all) {
        mb_fail_memory(&reader->input);
        return NULL;
    }
    reader->sink = append_chunk;
    reader->sink_context = all;
    reader->mesh.keeps_objects = reader->options.flags & MINBOX_READ_OBJECTS;
    reader->mesh.keeps_triangles =
        reader->options.flags & (MINBOX_READ_TRIANGLES | MINBOX_READ_OBJECTS);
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

void minbox_file_free(minbox_file *file)
{
    whole_file *const all = (whole_file *)file;
    if (all) {
        free(all->coordinates.items);
        free(all->records.items);
        free(all->labels.items);
        free(all->triangles.items);
        mb_label_index_free(&all->names);
        free(all);
    }
}
