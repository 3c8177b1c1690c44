/* Opens the container, parses its JSON, and checks that we can read what it requires. */
#include <stdlib.h>

#include "gltf.h"
#include "io/system/system.h"

static const char *const notices[] = {
    "the file has several scenes, and only the default one is read",
    "the file has no scene, so all its nodes are read",
    "the model is read at rest, without its animations",
    "morph targets are applied with their default weights",
    "skinned meshes are read in the pose that their joints have",
    "invisible nodes are left out"};

void *mb_gltf_allocate(mb_gltf *gltf, uint64_t count, size_t size)
{
    void **const block = mb_scene_append(&gltf->scene, &gltf->blocks, 1, sizeof *block);
    return block ? *block = mb_scene_allocate(&gltf->scene, count, size) : NULL;
}

/* Takes a GLB's chunk, which starts with its length and its type, off `rest`. */
static bool take_chunk(mb_input *input, mb_slice *rest, mb_slice *chunk)
{
    enum { HEADER = 8 };
    if (mb_slice_length(*rest) < HEADER ||
        mb_load_little(rest->begin, 4) > mb_slice_length(*rest) - HEADER) {
        return mb_fail(input, "the file ends inside a GLB chunk; it is truncated");
    }
    *chunk =
        (mb_slice){rest->begin + HEADER, rest->begin + HEADER + mb_load_little(rest->begin, 4)};
    rest->begin = chunk->end;
    return true;
}

static bool open_container(mb_gltf *gltf, mb_slice file, mb_slice *text)
{
    enum { VERSION = 4, FIRST_CHUNK = 12, TYPE = 4 };
    mb_input *const input = gltf->scene.input;
    *text = file;
    if (mb_slice_length(file) < FIRST_CHUNK || memcmp(file.begin, "glTF", 4) != 0) {
        return true;
    }
    const uint64_t version = mb_load_little(file.begin + VERSION, 4);
    if (version != 1 && version != 2) {
        return mb_refuse(input, "GLB version %" PRIu64 " is not read", version);
    }
    mb_slice rest = {file.begin + FIRST_CHUNK, file.end};
    if (!take_chunk(input, &rest, text)) {
        return false;
    }
    /* In version 1 the data follows without a header. In version 2, some programs pad the JSON
     * without counting the padding, and others do not pad it. */
    mb_slice binary = version == 1 ? rest : (mb_slice){rest.end, rest.end};
    for (int padding = 0; version == 2 && padding < 4 && mb_slice_length(rest) >= 8; padding++) {
        if (memcmp(rest.begin + TYPE, "BIN", 4) == 0) {
            take_chunk(input, &rest, &binary);
            break;
        }
        rest.begin++;
    }
    gltf->chunk = (mb_gltf_bytes){binary.begin, mb_slice_length(binary)};
    gltf->chunk_padding = (4 - mb_slice_length(*text) % 4) % 4;
    return !mb_failed(input);
}

typedef struct json_text {
    char *bytes;
    size_t length;
    json_t *root;
    json_error_t error;
} json_text;

static bool load_json(void *context)
{
    const size_t flags = JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL;
    json_text *const text = context;
    text->root = json_loadb(text->bytes, text->length, flags, &text->error);
    if (!text->root && json_error_code(&text->error) == json_error_invalid_utf8) {
        /* Old exporters write names in their system's code page, which the file does not name. */
        for (size_t i = 0; i < text->length; i++) {
            text->bytes[i] = (char)(text->bytes[i] & 0x80 ? '?' : text->bytes[i]);
        }
        text->root = json_loadb(text->bytes, text->length, flags, &text->error);
    }
    return true;
}

/* Jansson aborts under a locale whose decimal point has several bytes, such as ps_AF. */
static bool parse_json(mb_gltf *gltf, json_text text)
{
    if (!mb_with_c_locale(load_json, &text)) {
        return mb_fail_memory(gltf->scene.input);
    }
    gltf->root = text.root;
    return text.root || mb_fail(gltf->scene.input, "line %d of the JSON text: %s", text.error.line,
                                text.error.text);
}

static bool is_read_or_harmless(mb_slice name)
{
    static const char *const families[] = {
        "KHR_materials_", "EXT_materials_", "ADOBE_materials_", "KHR_texture_",  "EXT_texture_",
        "MSFT_texture_",  "MSFT_packing_",  "KHR_technique",    "KHR_lights",    "EXT_lights",
        "KHR_xmp",        "KHR_audio",      "MSFT_audio",       "KHR_animation_"};
    for (size_t i = 0; i < MB_COUNT_OF(families); i++) {
        if (mb_starts_with(name, families[i])) {
            return !strstr(name.begin, "displacement");
        }
    }
    return mb_is_listed(name, "KHR_mesh_quantization EXT_meshopt_compression MSFT_lod "
                              "KHR_meshopt_compression "
                              "KHR_draco_mesh_compression EXT_mesh_gpu_instancing KHR_binary_glTF "
                              "KHR_node_visibility KHR_node_selectability KHR_node_hoverability "
                              "KHR_interactivity KHR_blend EXT_mesh_features EXT_instance_features "
                              "EXT_structural_metadata EXT_mesh_manifold FB_ngon_encoding");
}

/* These move vertices, so they are refused also where a file wrongly calls them optional. */
static bool moves_vertices(mb_slice name)
{
    return mb_is_listed(name, "CESIUM_RTC WEB3D_quantized_attributes");
}

/* The specification demands that a file is complete without the extensions that it only uses. */
static bool check_extensions(mb_gltf *gltf, const char *list, bool are_required)
{
    mb_input *const input = gltf->scene.input;
    const json_t *const names = mb_gltf_member(gltf, gltf->root, list, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *const text = json_string_value(json_array_get(names, i));
        if (!text || is_read_or_harmless(mb_slice_of(text))) {
            continue;
        }
        const mb_excerpt name = mb_show(mb_slice_of(text));
        if (are_required || moves_vertices(mb_slice_of(text))) {
            return mb_refuse(input, "the file requires the glTF extension %s, which is not read",
                             name.text);
        }
        mb_notice(input, "read without the optional glTF extension %s", name.text);
    }
    return !mb_failed(input);
}

static bool check_version(mb_gltf *gltf)
{
    mb_input *const input = gltf->scene.input;
    const json_t *const asset = json_object_get(gltf->root, "asset");
    const mb_slice version = mb_gltf_string(asset, "version");
    if (json_is_object(json_object_get(gltf->root, "accessors"))) {
        /* Version 1 does not say which of its extensions are required. */
        return check_extensions(gltf, "extensionsUsed", true) && mb_gltf_upgrade(gltf);
    }
    if (!asset && !json_object_get(gltf->root, "meshes")) {
        return mb_refuse(input, "the file is JSON, but no glTF; export its coordinates as CSV");
    }
    if (!mb_is_empty(version) && !mb_is_listed(mb_before(version, '.'), "1 2")) {
        return mb_refuse(input, "glTF version %s is not read", mb_show(version).text);
    }
    const mb_slice least = mb_gltf_string(asset, "minVersion");
    if (!mb_is_empty(least) && !mb_equals(least, "2.0")) {
        return mb_refuse(input, "the file requires glTF %s, which is not read",
                         mb_show(least).text);
    }
    if (mb_gltf_item_count(gltf, "externalAssets") > 0) {
        return mb_refuse(input,
                         "the external assets of glTF 2.1 are not read; export one whole model");
    }
    return check_extensions(gltf, "extensionsRequired", true) &&
           check_extensions(gltf, "extensionsUsed", false);
}

static bool make_tables(mb_gltf *gltf)
{
    const size_t bytes = sizeof(mb_gltf_bytes);
    gltf->buffers = mb_gltf_allocate(gltf, mb_gltf_item_count(gltf, "buffers"), bytes);
    gltf->views = mb_gltf_allocate(gltf, mb_gltf_item_count(gltf, "bufferViews"), bytes);
    gltf->meshes = mb_gltf_allocate(gltf, mb_gltf_item_count(gltf, "meshes"), sizeof(size_t));
    gltf->nodes = mb_gltf_allocate(gltf, mb_gltf_item_count(gltf, "nodes"), sizeof(mb_gltf_node));
    return mb_scene_append(&gltf->scene, &gltf->accessors, mb_gltf_item_count(gltf, "accessors"),
                           sizeof(mb_accessor)) &&
           !mb_failed(gltf->scene.input);
}

static bool read_document(mb_gltf *gltf, char *file, size_t size)
{
    mb_slice text;
    if (!open_container(gltf, (mb_slice){file, file + size}, &text)) {
        return false;
    }
    text = mb_trim(text); /* also of the NULs that some programs pad it with */
    if (!parse_json(gltf, (json_text){.bytes = file + (text.begin - file),
                                      .length = mb_slice_length(text)}) ||
        !check_version(gltf) || !make_tables(gltf) || !mb_gltf_unpack_draco(gltf) ||
        !mb_gltf_add_scene(gltf)) {
        return false;
    }
    if (gltf->scene.vertices.count == 0 && mb_gltf_item_count(gltf, "meshes") > 0) {
        return mb_fail_with(gltf->scene.input, MINBOX_ERROR_EMPTY,
                            "the file has meshes, but its scene places none of their vertices");
    }
    mb_gltf_remark(gltf, mb_gltf_item_count(gltf, "animations") > 0 ? MB_GLTF_ANIMATED : 0);
    mb_set_unit(gltf->scene.reader, 1); /* the specification says metres */
    return !mb_failed(gltf->scene.input) && mb_deliver_scene(&gltf->scene, notices);
}

bool mb_read_gltf(mb_reader *reader)
{
    mb_gltf gltf = {0};
    size_t size = 0;
    char *const file = mb_scene_open(&gltf.scene, reader) && mb_choose_xyz(reader, MB_TEXT_TYPE)
                           ? mb_take_block(&reader->input, MB_UNKNOWN_SIZE, "the scene", &size)
                           : NULL;
    const bool read = file && read_document(&gltf, file, size);
    for (size_t i = 0; i < gltf.blocks.count; i++) {
        free(((void **)gltf.blocks.items)[i]);
    }
    free(gltf.blocks.items);
    free(gltf.accessors.items);
    free(gltf.instancings.items);
    json_decref(gltf.root);
    free(file);
    mb_scene_close(&gltf.scene);
    return read;
}
