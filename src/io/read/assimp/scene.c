/* The parent's side: each instance of a mesh gives its vertices in the scene's frame. A child whose
 * memory is corrupt may send anything, so every size and index is checked. */
#include <limits.h>
#include <stdlib.h>

#include "assimp.h"
#include "base/core/vec3.h"

typedef struct stored_mesh {
    mb_assimp_mesh sizes;
    size_t first_word;
} stored_mesh;

typedef struct store {
    mb_list meshes; /* of stored_mesh */
    mb_list words;  /* of 32 bits: each mesh's vertices, and then its faces */
} store;

static bool receive_mesh(mb_reader *reader, store *kept, FILE *in)
{
    stored_mesh mesh = {.first_word = kept->words.count};
    if (fread(&mesh.sizes, sizeof mesh.sizes, 1, in) != 1 || mesh.sizes.vertices > UINT32_MAX ||
        mesh.sizes.face_words > INT64_MAX) {
        return false;
    }
    uint32_t block[1024];
    for (uint64_t left = 3 * mesh.sizes.vertices + mesh.sizes.face_words; left > 0;) {
        const size_t count = left < MB_COUNT_OF(block) ? (size_t)left : MB_COUNT_OF(block);
        if (fread(block, sizeof *block, count, in) != count) {
            return false;
        }
        if (!mb_list_append(&kept->words, block, count, sizeof *block)) {
            return mb_fail_memory(&reader->input);
        }
        left -= count;
    }
    return mb_list_append(&kept->meshes, &mesh, 1, sizeof mesh) || mb_fail_memory(&reader->input);
}

static bool add_faces(mb_reader *reader, const uint32_t *words, uint64_t count,
                      uint64_t first_record, bool is_mirrored)
{
    for (uint64_t at = 0; at < count; at += 1 + (uint64_t)words[at]) {
        const uint32_t corners = words[at];
        bool added = corners < count - at;
        for (uint32_t i = 0; added && i < corners; i++) {
            added = mb_add_face_corner(reader, first_record +
                                                   words[at + (is_mirrored ? corners - i : 1 + i)]);
        }
        if (!added || !mb_finish_face(reader)) {
            return false;
        }
    }
    return true;
}

static bool add_instance(mb_reader *reader, const store *kept, const stored_mesh *mesh,
                         const mb_assimp_node *node)
{
    if (mesh->sizes.vertices == 0) {
        return true;
    }
    const uint32_t *const words = (const uint32_t *)kept->words.items + mesh->first_word;
    const double(*const m)[4] = node->to_scene;
    const uint64_t first_record = mb_next_record(reader);
    for (size_t v = 0; v < mesh->sizes.vertices; v++) {
        float p[3];
        memcpy(p, words + 3 * v, sizeof p);
        for (size_t i = 0; i < 3; i++) {
            reader->row[i] = m[i][0] * p[0] + m[i][1] * p[1] + m[i][2] * p[2] + m[i][3];
        }
        if (!mb_add_row(reader)) {
            return false;
        }
    }
    const bool is_mirrored =
        mb_dot(mb_vec3_load(m[0]), mb_cross(mb_vec3_load(m[1]), mb_vec3_load(m[2]))) < 0;
    return add_faces(reader, words + 3 * mesh->sizes.vertices, mesh->sizes.face_words, first_record,
                     is_mirrored);
}

static bool receive_node(mb_reader *reader, const store *kept, FILE *in)
{
    mb_assimp_node node;
    bool added = fread(&node, sizeof node, 1, in) == 1 &&
                 mb_begin_object(
                     reader, mb_before((mb_slice){node.name, node.name + sizeof node.name}, '\0'));
    for (uint64_t i = 0; added && i < node.meshes; i++) {
        uint32_t index;
        added = fread(&index, sizeof index, 1, in) == 1 && index < kept->meshes.count &&
                add_instance(reader, kept, (const stored_mesh *)kept->meshes.items + index, &node);
    }
    return added;
}

static bool consume(void *job, FILE *in)
{
    mb_reader *const reader = ((mb_assimp_job *)job)->reader;
    mb_assimp_summary summary;
    if (fread(&summary, sizeof summary, 1, in) != 1) {
        return false;
    }
    if (summary.error[0]) {
        return mb_fail(&reader->input, "Assimp cannot read this %s file: %.*s",
                       mb_show(reader->extension).text, MB_ASSIMP_TEXT, summary.error);
    }
    if (summary.points > MINBOX_MAX_POINTS) {
        return mb_fail_with(&reader->input, MINBOX_ERROR_TOO_LARGE,
                            "the scene's instances have more than the limit of 4 billion points");
    }
    mb_set_unit(reader, summary.metres_per_unit);
    store kept = {{0}, {0}};
    bool added = true;
    for (uint64_t i = 0; added && i < summary.meshes; i++) {
        added = receive_mesh(reader, &kept, in);
    }
    for (uint64_t i = 0; added && i < summary.nodes; i++) {
        added = receive_node(reader, &kept, in);
    }
    free(kept.meshes.items);
    free(kept.words.items);
    return added;
}

/* Assimp reads FBX from version 7.1, of 2011, and blames an older file's syntax. */
static bool check_fbx_version(mb_input *input)
{
    enum { BINARY_VERSION = 23, OLDEST = 7100 };
    uint64_t version = OLDEST;
    mb_slice stated = mb_after(input->unread, "FBXVersion:");
    if (mb_starts_with(input->unread, "Kaydara FBX") && mb_peek(input, BINARY_VERSION + 4)) {
        version = mb_load_little(input->unread.begin + BINARY_VERSION, 4);
    } else if (stated.begin) {
        mb_parse_count(mb_next_word(&stated), &version);
    }
    return version >= OLDEST ||
           mb_refuse(input,
                     "this is FBX %d.%d, and only FBX 7.1 (2011) and later are read; export it "
                     "again in a newer version, or as glTF",
                     (int)version / 1000, (int)version / 100 % 10);
}

/* Assimp does not pass AMF's unit on. It stands in the first tag, and defaults to millimetres. */
static void declare_amf_unit(mb_reader *reader)
{
    static const struct {
        const char *name;
        double metres;
    } units[] = {
        {"millimeter", 1e-3}, {"inch", 0.0254}, {"feet", 0.3048}, {"meter", 1}, {"micron", 1e-6}};
    const mb_slice tag = mb_after(reader->input.unread, "<amf");
    if (!tag.begin) {
        return;
    }
    mb_slice value = mb_after(mb_before(tag, '>'), "unit");
    value = value.begin ? value : mb_slice_of(units[0].name);
    while (!mb_is_empty(value) && !mb_is_letter(*value.begin)) {
        value.begin++;
    }
    for (size_t i = 0; i < MB_COUNT_OF(units); i++) {
        if (mb_starts_with(value, units[i].name)) {
            mb_set_unit(reader, units[i].metres);
        }
    }
}

static bool read_scene(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    if (!mb_choose_xyz(reader, MB_TEXT_TYPE) ||
        (mb_equals(reader->extension, "fbx") && !check_fbx_version(input))) {
        return false;
    }
    if (mb_equals(reader->extension, "amf")) {
        declare_amf_unit(reader);
    }
    /* By its path where possible, since a scene may keep its meshes in files beside it. */
    mb_assimp_job job = {.reader = reader};
    const bool is_by_path = mb_has_folder(reader) && input->size != MB_UNKNOWN_SIZE &&
                            mb_same_text(reader->extension, mb_extension_of(reader->path));
    const bool is_screened = mb_is_listed(reader->extension, "amf x3d");
    if (!is_by_path || is_screened) {
        job.data = mb_take_block(input, MB_UNKNOWN_SIZE, "the scene", &job.length);
        if (!job.data) {
            return false;
        }
        job.data[job.length] = '\0';
    }
    if (is_screened && !mb_screen_xml_scene(reader, (mb_slice){job.data, job.data + job.length})) {
        free(job.data);
        return false;
    }
    if (is_by_path) {
        free(job.data);
        job = (mb_assimp_job){.reader = reader};
    }
    const bool is_read = job.length > UINT_MAX
                             ? mb_refuse(input, "the scene is past the limit of 4 GB")
                             : mb_run_assimp(&job, consume);
    free(job.data);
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
