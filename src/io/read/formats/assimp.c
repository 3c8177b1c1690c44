/* COLLADA, FBX, 3DS, AMF and X3D, through the reader program for Assimp. */
#include <stdlib.h>

#include "io/programs/assimp/messages.h"
#include "io/read/program.h"

enum { BLOCK_VERTICES = 1024 };

/* A small file that needs more is broken or malicious. The rates leave room for compressed files,
 * and for slow machines. */
static const mb_program_kind assimp = {"assimp", "Assimp", .seconds = {0.8, 10e-6},
                                       .bytes = {150e6, 200}};

/* `rounding` is what Assimp has added to that of the file's own numbers. */
static bool receive_vertices(mb_reader *reader, mb_program *program,
                             const mb_assimp_instance *instance, double rounding)
{
    const double(*const m)[4] = instance->to_scene;
    float block[BLOCK_VERTICES][3];
    for (size_t left = instance->vertices; left > 0;) {
        const size_t count = left < BLOCK_VERTICES ? left : BLOCK_VERTICES;
        if (!mb_program_receive(program, block, count * sizeof *block)) {
            return false;
        }
        const minbox_points unplaced = minbox_points_f32(block[0], count);
        mb_add_rounding(reader, rounding + instance->stretch * minbox_estimate_rounding(&unplaced));
        for (size_t v = 0; v < count; v++) {
            const float *const p = block[v];
            for (size_t i = 0; i < 3; i++) {
                reader->row[i] = m[i][0] * p[0] + m[i][1] * p[1] + m[i][2] * p[2] + m[i][3];
            }
            if (!mb_add_row(reader)) {
                return false;
            }
        }
        left -= count;
    }
    return true;
}

static bool receive_face(mb_reader *reader, mb_program *program, uint64_t first_record)
{
    uint32_t corners;
    bool received = mb_program_receive(program, &corners, sizeof corners);
    for (uint32_t i = 0; received && i < corners; i++) {
        uint32_t corner;
        received = mb_program_receive(program, &corner, sizeof corner) &&
                   mb_add_face_corner(reader, first_record + corner);
    }
    return received && mb_finish_face(reader);
}

static bool receive_instance(mb_reader *reader, mb_program *program, double rounding)
{
    const uint64_t first_record = mb_next_record(reader);
    mb_assimp_instance instance;
    const mb_slice name = {instance.name, instance.name + sizeof instance.name};
    bool received = mb_program_receive(program, &instance, sizeof instance) &&
                    (!instance.begins_object || mb_begin_object(reader, mb_before(name, '\0'))) &&
                    receive_vertices(reader, program, &instance, rounding);
    for (uint32_t i = 0; received && i < instance.faces; i++) {
        received = receive_face(reader, program, first_record);
    }
    return received;
}

static bool receive_scene(mb_reader *reader, mb_program *program)
{
    mb_assimp_scene scene;
    bool received = mb_program_receive(program, &scene, sizeof scene);
    if (received && scene.metres_per_unit > 0) {
        mb_set_unit(reader, scene.metres_per_unit);
    }
    for (uint64_t i = 0; received && i < scene.instances; i++) {
        received = receive_instance(reader, program, scene.rounding);
    }
    return received;
}

static bool read_scene(mb_reader *reader)
{
    mb_assimp_request request = {.wants_faces = mb_wants_triangles(reader)};
    for (size_t i = 0; i + 1 < sizeof request.extension; i++) { /* all have three characters */
        request.extension[i] = (char)(reader->extension.begin[i] | ('a' - 'A'));
    }
    size_t size = 0;
    char *const file = mb_choose_xyz(reader, MB_TEXT_TYPE)
                           ? mb_take_block(&reader->input, MB_UNKNOWN_SIZE, "the scene", &size)
                           : NULL;
    mb_program *const program = file ? mb_program_start(reader, &assimp, size) : NULL;
    const bool is_sent = program && mb_program_send(program, &request, sizeof request) &&
                         mb_program_send_block(program, file, size);
    free(file);
    const bool is_read = is_sent && receive_scene(reader, program);
    mb_program_stop(program);
    return is_read;
}

const mb_format mb_scene_format = {
    .name = "scene",
    .extensions = "fbx dae 3ds amf x3d",
    .signatures = {"Kaydara FBX"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS |
              MINBOX_FORMAT_IS_SCENE,
    .read = read_scene,
#if !MB_HAVE_ASSIMP
    .refusal = "this build has no Assimp, which reads COLLADA, FBX, 3DS, AMF and X3D; export the "
               "model as glTF, 3MF, STL or OBJ",
#endif
};
