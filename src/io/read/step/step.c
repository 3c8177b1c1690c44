/* STEP, through the reader program for OpenCASCADE. It sends each body once, as exact pieces and as
 * a mesh. The mesh becomes the file's points, and the pieces its model. */
#include <stdlib.h>

#include "io/read/program.h"
#include "io/read/scene/scene.h"
#include "model.h"

/* Real files take about two seconds and 20 MB for each megabyte. A small one may hold a face that
 * takes long to mesh. */
static const mb_program_kind open_cascade = {"step", "OpenCASCADE", {30, 2e-5}, {1e9, 200}};

enum { LONGEST_NAME = 1 << 16 };

typedef struct receiver {
    mb_reader *reader;
    mb_program *program;
    mb_assembly *assembly;
    double unit; /* the millimetres that one of the file's own numbers stands for */
} receiver;

static bool fail_reply(const receiver *from)
{
    return mb_fail(&from->reader->input, "OpenCASCADE gives invalid geometry for this file");
}

static void *allocate(const receiver *from, uint64_t count, size_t size)
{
    if (count > MB_SCENE_MAX_POINTS) {
        fail_reply(from);
        return NULL;
    }
    void *const items = calloc((size_t)count + 1, size);
    if (!items) {
        mb_fail_memory(&from->reader->input);
    }
    return items;
}

/* Gives NULL, and receives nothing, after any error. */
static void *receive_array(const receiver *from, uint64_t count, size_t size)
{
    void *const items = mb_failed(&from->reader->input) ? NULL : allocate(from, count, size);
    if (items && !mb_program_receive(from->program, items, (size_t)count * size)) {
        free(items);
        return NULL;
    }
    return items;
}

static bool is_sound(const mb_body *body)
{
    const mb_step_body *const counts = &body->counts;
    uint64_t controls = 0;
    bool is_valid = counts->piece_count > 0 && counts->vertex_count > 0;
    for (const mb_step_piece *p = body->pieces; p < body->pieces + counts->piece_count; p++) {
        is_valid &= p->degrees[0] <= MB_STEP_MAX_DEGREE && p->degrees[1] <= MB_STEP_MAX_DEGREE &&
                    p->first_segment <= counts->segment_count &&
                    p->segment_count <= counts->segment_count - p->first_segment;
        controls += mb_control_count(p);
    }
    for (const mb_step_control *c = body->controls; c < body->controls + counts->control_count;
         c++) {
        is_valid &= mb_length(mb_vec3_load(c->point)) <= MINBOX_MAX_COORDINATE && c->weight > 0 &&
                    c->weight <= MINBOX_MAX_COORDINATE;
    }
    for (size_t i = 0; i < 3 * counts->triangle_count; i++) {
        is_valid &= body->triangles[i] < counts->vertex_count;
    }
    return is_valid && controls == counts->control_count;
}

static bool receive_body(const receiver *from, mb_body *body)
{
    mb_step_body *const counts = &body->counts;
    if (!mb_program_receive(from->program, counts, sizeof *counts)) {
        return false;
    }
    body->pieces = receive_array(from, counts->piece_count, sizeof *body->pieces);
    body->controls = receive_array(from, counts->control_count, sizeof *body->controls);
    body->segments = receive_array(from, counts->segment_count, sizeof *body->segments);
    body->vertices = receive_array(from, counts->vertex_count, sizeof *body->vertices);
    body->triangles = receive_array(from, counts->triangle_count, 3 * sizeof *body->triangles);
    return body->pieces && body->controls && body->segments && body->vertices && body->triangles &&
           (is_sound(body) || fail_reply(from)) &&
           (mb_index_body(body) || mb_fail_memory(&from->reader->input));
}

static bool deliver_mesh(mb_reader *reader, const mb_body *body, const mb_affine *placement)
{
    const uint64_t first = mb_next_record(reader);
    if (first + body->counts.vertex_count > MB_SCENE_MAX_POINTS) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_TOO_LARGE,
                            "the assembly's mesh has more than a billion points");
    }
    for (size_t i = 0; i < body->counts.vertex_count; i++) {
        if (!mb_add_vec3(reader, mb_map_point(placement, body->vertices[i]))) {
            return false;
        }
    }
    const size_t second = mb_mirrors(placement) ? 2 : 1;
    for (size_t i = 0; i < body->counts.triangle_count; i++) {
        const uint32_t *const corners = body->triangles + 3 * i;
        if (!mb_add_triangle(reader, first + corners[0], first + corners[second],
                             first + corners[3 - second])) {
            return false;
        }
    }
    return true;
}

static mb_affine scaled_placement(const mb_step_instance *given, double factor)
{
    mb_vec3 columns[4];
    for (int k = 0; k < 4; k++) {
        columns[k] = mb_scale(
            (mb_vec3){given->matrix[0][k], given->matrix[1][k], given->matrix[2][k]}, factor);
    }
    return (mb_affine){{columns[0], columns[1], columns[2]}, columns[3]};
}

/* Adds the instance to the last object's model, or begins the next. */
static bool receive_instance(const receiver *from, mb_instance *instance, size_t *objects)
{
    mb_reader *const reader = from->reader;
    mb_assembly *const assembly = from->assembly;
    mb_step_instance given;
    if (!mb_program_receive(from->program, &given, sizeof given)) {
        return false;
    }
    if (given.body >= assembly->body_count || given.name_length > LONGEST_NAME ||
        given.part_name_length > given.name_length || !(given.begins_part || *objects > 0)) {
        return fail_reply(from);
    }
    char *const name = receive_array(from, given.name_length, 1);
    const bool by_solid = reader->options.flags & MINBOX_READ_SOLIDS;
    bool is_named = name != NULL;
    if (name && (given.begins_part || by_solid)) {
        assembly->models[++*objects].instances = instance;
        is_named = mb_begin_object(
            reader,
            (mb_slice){name, name + (by_solid ? given.name_length : given.part_name_length)});
    }
    free(name);
    assembly->models[*objects].count++;
    /* The reader converts the points from the file's unit, and we must convert the model. */
    *instance = (mb_instance){&assembly->bodies[given.body],
                              scaled_placement(&given, reader->factor / from->unit)};
    const mb_affine to_file = scaled_placement(&given, 1 / from->unit);
    return is_named && deliver_mesh(reader, instance->body, &to_file);
}

static bool receive_assembly(receiver *from)
{
    mb_assembly *const assembly = from->assembly;
    mb_step_summary summary;
    if (!mb_program_receive(from->program, &summary, sizeof summary)) {
        return false;
    }
    from->unit = summary.unit > 0 ? summary.unit : 1;
    mb_set_unit(from->reader, summary.unit / 1000);
    assembly->bodies = allocate(from, summary.body_count, sizeof *assembly->bodies);
    assembly->instances = allocate(from, summary.instance_count, sizeof *assembly->instances);
    assembly->models = allocate(from, summary.instance_count + 1, sizeof *assembly->models);
    assembly->object_models = allocate(from, summary.instance_count, sizeof(minbox_model *));
    if (!assembly->bodies || !assembly->instances || !assembly->models ||
        !assembly->object_models) {
        return false;
    }
    while (assembly->body_count < summary.body_count) {
        if (!receive_body(from, &assembly->bodies[assembly->body_count++])) {
            return false;
        }
    }
    size_t objects = 0;
    for (size_t i = 0; i < summary.instance_count; i++) {
        if (!receive_instance(from, &assembly->instances[i], &objects)) {
            return false;
        }
    }
    assembly->models[0] =
        (mb_model){.instances = assembly->instances, .count = (size_t)summary.instance_count};
    mb_finish_model(&assembly->models[0]);
    for (size_t i = 0; i < objects; i++) {
        mb_finish_model(&assembly->models[i + 1]);
        assembly->object_models[i] = &assembly->models[i + 1].model;
    }
    from->reader->outcome.report.deviation = assembly->models[0].model.deviation;
    return true;
}

static bool read_step(mb_reader *reader)
{
    size_t length = 0;
    char *const text = mb_choose_xyz(reader, MB_TEXT_TYPE)
                           ? mb_take_block(&reader->input, MB_UNKNOWN_SIZE, "the data", &length)
                           : NULL;
    receiver from = {reader, text ? mb_program_start(reader, &open_cascade, length) : NULL, NULL,
                     1};
    const mb_step_request request = {(reader->options.flags & MINBOX_READ_VOLUMES) != 0};
    const bool is_sent = from.program && mb_program_send(from.program, &request, sizeof request) &&
                         mb_program_send_block(from.program, text, length);
    free(text);
    reader->assembly = from.assembly = is_sent ? allocate(&from, 0, sizeof *from.assembly) : NULL;
    const bool is_read = from.assembly && receive_assembly(&from);
    mb_program_stop(from.program);
    return is_read;
}

const mb_format mb_step_format = {
    .name = "step",
    .extensions = "step stp p21",
    .signatures = {"ISO-10303-21"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS |
              MINBOX_FORMAT_IS_SCENE | MINBOX_FORMAT_HAS_MODEL,
    .read = read_step,
    .refusal = MB_HAVE_STEP
                   ? NULL
                   : "STEP needs OpenCASCADE, which this build lacks; install it (Debian: "
                     "libocct-data-exchange-dev, conda-forge: occt) and build minbox again",
};
