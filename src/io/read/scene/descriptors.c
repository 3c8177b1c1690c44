/* 3MF and glTF are described apart from their readers, which are built only where their libraries
 * are found. */
#include "scene.h"

static mb_evidence recognize_3mf(const mb_reader *reader)
{
    return mb_starts_with(reader->input.unread, "PK\x03\x04") ? MB_LIKELY : MB_NO_EVIDENCE;
}

const mb_format mb_3mf_format = {
    .name = "3mf",
    .extensions = "3mf",
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS |
              MINBOX_FORMAT_IS_SCENE,
    .recognize = recognize_3mf,
#if MB_HAVE_3MF
    .read = mb_read_3mf,
#else
    .refusal =
        "this build has no libzip and expat, which 3MF needs; export the model as STL, OBJ or PLY",
#endif
};

static mb_evidence recognize_gltf(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    return mb_starts_with(mb_first_word(head), "{") && mb_looks_like_text(head) ? MB_LIKELY
                                                                                : MB_NO_EVIDENCE;
}

const mb_format mb_gltf_format = {
    .name = "gltf",
    .extensions = "glb gltf",
    .signatures = {"glTF\x02", "glTF\x01"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS |
              MINBOX_FORMAT_IS_SCENE,
    .recognize = recognize_gltf,
#if MB_HAVE_GLTF
    .read = mb_read_gltf,
#else
    .refusal = "this build has no Jansson, which glTF needs; export the model as STL, OBJ or PLY",
#endif
};
