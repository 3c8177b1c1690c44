/* The sections of a drawing, and which of its entities are drawn. */
#include <stdlib.h>

#include "dxf.h"

static const char *const notices[] = {
    "text is left out",
    "dimensions and leaders are left out",
    "images and underlays are left out",
    "invisible entities are left out",
    "paper space is left out",
    "entities on layers that are off or frozen are left out",
    "a spline that has only fit points is read as the cubic that CAD programs draw through them",
    "a closed spline that has the knots of an open one is read as the loop that LibreCAD draws"};

static bool skip_attached_records(mb_dxf *dxf)
{
    bool read = true;
    while (read && mb_is_listed(mb_slice_of(dxf->next_type), "VERTEX ATTRIB SEQEND")) {
        read = mb_dxf_next_record(dxf, false);
    }
    return read;
}

/* The remark that the entity causes instead of being drawn, or 0. */
static uint32_t omission_of_entity(const mb_dxf *dxf, mb_dxf_layer_state layer)
{
    enum { INVISIBLE = 60, PAPER_SPACE = 67 };
    const bool is_insert = mb_dxf_is(dxf, "INSERT");
    if (dxf->block[MB_DXF_ON] == MB_ROOT_NODE && mb_dxf_integer(dxf, PAPER_SPACE, 0)) {
        return MB_DXF_PAPER;
    }
    if (mb_dxf_integer(dxf, INVISIBLE, 0)) {
        return MB_DXF_INVISIBLE;
    }
    if (layer == MB_DXF_FROZEN || (layer == MB_DXF_OFF && !is_insert)) {
        return MB_DXF_HIDDEN_LAYER;
    }
    /* Some programs save a dimension as an insert of its unnamed block. */
    return is_insert && mb_starts_with(mb_slice_of(dxf->record.name), "*D")
               ? MB_DXF_DIMENSIONS
               : mb_dxf_omission(mb_slice_of(dxf->record.type));
}

static bool read_entity(mb_dxf *dxf)
{
    if (mb_is_listed(mb_slice_of(dxf->record.type), "SEQEND VIEWPORT LIGHT SUN")) {
        return true;
    }
    const mb_dxf_layer_state layer = mb_dxf_state_of_layer(dxf);
    const uint32_t omission = omission_of_entity(dxf, layer);
    mb_node_at(&dxf->scene, dxf->block[MB_DXF_ON])->remarks |=
        omission | (layer == MB_DXF_OFF ? MB_DXF_HIDDEN_LAYER : 0);
    if (omission) {
        return skip_attached_records(dxf);
    }
    return mb_dxf_is(dxf, "INSERT") ? mb_dxf_add_insert(dxf, layer)
                                    : mb_dxf_open_run(dxf, layer) && mb_dxf_add_entity(dxf);
}

static bool read_section(mb_dxf *dxf)
{
    const bool has_blocks = mb_equals(mb_slice_of(dxf->record.name), "BLOCKS");
    size_t *const block = &dxf->block[MB_DXF_ON];
    *block = mb_equals(mb_slice_of(dxf->record.name), "ENTITIES") ? MB_ROOT_NODE : MB_NO_NODE;
    for (bool read = true; read;) {
        const mb_slice next = mb_slice_of(dxf->next_type);
        if (mb_is_empty(next)) {
            return mb_fail_truncated(dxf->scene.input, "a section");
        }
        if (mb_is_listed(next, "ENDSEC EOF SECTION")) { /* some programs leave out ENDSEC */
            return true;
        }
        const bool needs_numbers =
            *block ? !mb_dxf_omission(next) : mb_is_listed(next, "BLOCK LAYER SPATIAL_FILTER");
        if (!mb_dxf_next_record(dxf, needs_numbers)) {
            return false;
        }
        if (has_blocks && mb_dxf_is(dxf, "BLOCK")) {
            read = mb_dxf_begin_block(dxf);
        } else if (has_blocks && mb_dxf_is(dxf, "ENDBLK")) {
            *block = MB_NO_NODE;
        } else if (*block != MB_NO_NODE) {
            read = read_entity(dxf);
        } else if (mb_dxf_is(dxf, "LAYER")) {
            read = mb_dxf_read_layer(dxf);
        } else if (mb_dxf_is(dxf, "DICTIONARY") || mb_dxf_is(dxf, "SPATIAL_FILTER")) {
            read = mb_dxf_read_object(dxf);
        }
    }
    return false;
}

static bool read_sections(mb_dxf *dxf)
{
    while (dxf->next_type[0]) {
        if (!mb_dxf_next_record(dxf, false)) {
            return false;
        }
        if (!mb_is_listed(mb_slice_of(dxf->record.type), "SECTION ENDSEC EOF")) {
            return mb_fail_here(dxf->scene.input, "'%s' stands outside any section",
                                mb_show(mb_slice_of(dxf->record.type)).text);
        }
        if (mb_dxf_is(dxf, "SECTION") && !read_section(dxf)) {
            return false;
        }
    }
    return true;
}

/* The values of $INSUNITS, from none, inches and feet to the US survey mile. */
static void declare_unit(mb_dxf *dxf)
{
    /* clang-format off */
    static const double metres[] = {
        0, 0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1, 1e3, 2.54e-8, 2.54e-5, 0.9144, 1e-10, 1e-9,
        1e-6, 0.1, 10, 100, 1e9, 149597870700.0, 9460730472580800.0, 3.0856775814913673e16,
        1200.0 / 3937, 100.0 / 3937, 3600.0 / 3937, 6336000.0 / 3937};
    /* clang-format on */
    const size_t count = MB_COUNT_OF(metres);
    if (dxf->unit >= 1 && dxf->unit < (double)count) {
        mb_set_unit(dxf->scene.reader, metres[(size_t)dxf->unit]);
    }
}

static bool read_dxf(mb_reader *reader)
{
    mb_dxf dxf = {.encoding = "CP1252"};
    bool read = mb_scene_open(&dxf.scene, reader) && mb_choose_xyz(reader, MB_TEXT_TYPE) &&
                mb_dxf_start(&dxf) && read_sections(&dxf);
    if (read) {
        dxf.scene.place_copy = mb_dxf_place_in_grid;
        dxf.scene.context = &dxf;
        declare_unit(&dxf);
        read = mb_deliver_scene(&dxf.scene, notices);
    }
    free(dxf.record.groups.items);
    free(dxf.grids.items);
    mb_scene_close(&dxf.scene);
    return read;
}

static mb_evidence recognize(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    return mb_is_listed(mb_first_word(head), "0 999") && mb_looks_like_text(head) &&
                   mb_has_line_starting(head, "section")
               ? MB_LIKELY
               : MB_NO_EVIDENCE;
}

const mb_format mb_dxf_format = {
    .name = "dxf",
    .extensions = "dxf",
    .signatures = {"AutoCAD Binary DXF"},
    .traits = MINBOX_FORMAT_HAS_UNIT | MINBOX_FORMAT_HAS_FACES | MINBOX_FORMAT_HAS_OBJECTS |
              MINBOX_FORMAT_IS_SCENE | MINBOX_FORMAT_IS_DRAWING,
    .recognize = recognize,
    .read = read_dxf,
};
