/* The table of formats. */
#include "reader.h"

static const struct {
    const char *name;
    const char *extensions;
    bool (*read)(mb_reader *reader);
    bool is_built; /* if not, its reader says which library is lacking */
} formats[] = {
    [MINBOX_FORMAT_UNKNOWN] = {"unknown", "", NULL, false},
    [MINBOX_FORMAT_TEXT] = {"text", "text txt xyz xyzn xyzrgb pwn pts csv tsv asc", mb_read_text,
                            true},
    [MINBOX_FORMAT_OBJ] = {"obj", "obj", mb_read_obj, true},
    [MINBOX_FORMAT_STL] = {"stl", "stl", mb_read_stl, true},
    [MINBOX_FORMAT_PLY] = {"ply", "ply", mb_read_ply, true},
    [MINBOX_FORMAT_OFF] = {"off", "off coff noff", mb_read_off, true},
    [MINBOX_FORMAT_PCD] = {"pcd", "pcd", mb_read_pcd, true},
    [MINBOX_FORMAT_LAS] = {"las", "las", mb_read_las, true},
    [MINBOX_FORMAT_NPY] = {"npy", "npy", mb_read_npy, true},
    [MINBOX_FORMAT_PTX] = {"ptx", "ptx", mb_read_ptx, true},
    [MINBOX_FORMAT_KITTI] = {"kitti", "kitti", mb_read_kitti, true},

    [MINBOX_FORMAT_3MF] = {"3mf", "3mf", mb_read_3mf, MB_HAVE_3MF},
    [MINBOX_FORMAT_GLTF] = {"gltf", "gltf glb", mb_read_gltf, MB_HAVE_GLTF},
    [MINBOX_FORMAT_DXF] = {"dxf", "dxf", mb_read_dxf, true},

    [MINBOX_FORMAT_SCENE] = {"scene", "dae fbx 3ds amf x3d", mb_read_scene, MB_HAVE_ASSIMP},
    [MINBOX_FORMAT_SVG] = {"svg", "svg", NULL, false}};

mb_slice mb_extension_of(const char *path)
{
    const char *const dot = strrchr(path, '.');
    return mb_slice_of(dot ? dot + 1 : "");
}

minbox_format mb_format_named(mb_slice extension)
{
    for (size_t i = 0; i < MB_COUNT_OF(formats); i++) {
        if (formats[i].read && mb_is_listed(extension, formats[i].extensions)) {
            return (minbox_format)i;
        }
    }
    return MINBOX_FORMAT_UNKNOWN;
}

bool mb_read_format(mb_reader *reader)
{
    return formats[reader->outcome.report.format].read(reader);
}

minbox_format minbox_format_of_path(const char *path)
{
    const mb_slice extension = mb_extension_of(path ? path : "");
    return mb_equals(extension, "svg") ? MINBOX_FORMAT_SVG : mb_format_named(extension);
}

const char *minbox_format_name(minbox_format format)
{
    return formats[(size_t)format < MB_COUNT_OF(formats) ? format : MINBOX_FORMAT_UNKNOWN].name;
}

bool minbox_can_read(minbox_format format)
{
    return (size_t)format < MB_COUNT_OF(formats) && formats[format].is_built;
}
