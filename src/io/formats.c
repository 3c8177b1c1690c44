/* The table of formats. */
#include "format.h"

extern const mb_format mb_text_format, mb_obj_format, mb_stl_format, mb_ply_format, mb_off_format,
    mb_pcd_format, mb_las_format, mb_npy_format, mb_ptx_format, mb_kitti_format, mb_3mf_format,
    mb_gltf_format, mb_dxf_format, mb_scene_format, mb_step_format;

static const mb_format unknown_format = {.name = "unknown", .extensions = ""};
static const mb_format svg_format = {.name = "svg", .extensions = "svg"};

static const mb_format *const formats[] = {
    [MINBOX_FORMAT_UNKNOWN] = &unknown_format, [MINBOX_FORMAT_TEXT] = &mb_text_format,
    [MINBOX_FORMAT_OBJ] = &mb_obj_format,      [MINBOX_FORMAT_STL] = &mb_stl_format,
    [MINBOX_FORMAT_PLY] = &mb_ply_format,      [MINBOX_FORMAT_OFF] = &mb_off_format,
    [MINBOX_FORMAT_PCD] = &mb_pcd_format,      [MINBOX_FORMAT_LAS] = &mb_las_format,
    [MINBOX_FORMAT_NPY] = &mb_npy_format,      [MINBOX_FORMAT_PTX] = &mb_ptx_format,
    [MINBOX_FORMAT_KITTI] = &mb_kitti_format,  [MINBOX_FORMAT_3MF] = &mb_3mf_format,
    [MINBOX_FORMAT_GLTF] = &mb_gltf_format,    [MINBOX_FORMAT_DXF] = &mb_dxf_format,
    [MINBOX_FORMAT_SCENE] = &mb_scene_format,  [MINBOX_FORMAT_SVG] = &svg_format,
    [MINBOX_FORMAT_STEP] = &mb_step_format,
};

const mb_format *mb_describe_format(minbox_format format)
{
    return (size_t)format < MB_COUNT_OF(formats) ? formats[format] : &unknown_format;
}

minbox_format mb_format_number_of(const mb_format *format)
{
    for (size_t i = 0; i < MB_COUNT_OF(formats); i++) {
        if (formats[i] == format) {
            return (minbox_format)i;
        }
    }
    return MINBOX_FORMAT_UNKNOWN;
}

const mb_format *mb_format_at(size_t index)
{
    const mb_format *const format = index < MB_COUNT_OF(formats)
                                        ? formats[index]
                                        : &mb_refused_formats[index - MB_COUNT_OF(formats)];
    return format->extensions ? format : NULL;
}

mb_slice mb_extension_of(const char *path)
{
    const char *const dot = strrchr(path, '.');
    return mb_slice_of(dot ? dot + 1 : "");
}

minbox_format minbox_format_of_path(const char *path)
{
    for (size_t i = 0; path && i < MB_COUNT_OF(formats); i++) {
        if (mb_is_listed(mb_extension_of(path), formats[i]->extensions)) {
            return (minbox_format)i;
        }
    }
    return MINBOX_FORMAT_UNKNOWN;
}

const char *minbox_format_name(minbox_format format)
{
    return mb_describe_format(format)->name;
}

const char *minbox_format_extensions(minbox_format format)
{
    return (size_t)format < MB_COUNT_OF(formats) ? formats[format]->extensions : NULL;
}

uint32_t minbox_format_traits(minbox_format format)
{
    const mb_format *const described = mb_describe_format(format);
    return described->traits | (described->write ? MINBOX_FORMAT_CAN_WRITE : 0U);
}

bool minbox_can_read(minbox_format format)
{
    return mb_describe_format(format)->read && !mb_describe_format(format)->refusal;
}
