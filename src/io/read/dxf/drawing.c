/* The structure of a drawing. Each block is a node. In model space, each insert is an object, and
 * so are the other entities of each layer together. */
#include <stdlib.h>

#include "dxf.h"

enum { BLOCKS, LAYERS, HIDDEN_LAYERS }; /* groups of keys */

static const char *const notices[] = {
    "text is left out",
    "dimensions and leaders are left out",
    "hatches are left out",
    "images and underlays are left out",
    "invisible entities are left out",
    "paper space is left out",
    "entities on layers that are off or frozen are included",
    "polylines with a width are read as their centre lines",
    "a spline has only fit points, so its curve is assumed to be the usual cubic through them",
    "the drawing has clipping boundaries, which are not applied",
    "a closed spline's ends do not meet, so it is read as the smooth loop that LibreCAD draws",
    "an arc with equal angles is read as a point, although some programs draw a whole circle"};

typedef struct grid {
    size_t columns;
    mb_vec3 column_step;
    mb_vec3 row_step;
} grid;

static mb_affine place_in_grid(const void *context, const mb_placement *placement, size_t copy)
{
    const grid *const g = (const grid *)((const mb_dxf *)context)->grids.items + placement->pattern;
    const size_t row = copy / g->columns;
    mb_affine placed = placement->transform;
    placed.origin = mb_add(placed.origin, mb_scale(g->column_step, (double)(copy % g->columns)));
    placed.origin = mb_add(placed.origin, mb_scale(g->row_step, (double)row));
    return placed;
}

/* Until its definition comes, a block is a fault. */
static size_t find_block(mb_dxf *dxf)
{
    const mb_slice name = mb_slice_of(dxf->record.name);
    const size_t block = mb_find_node(&dxf->scene, BLOCKS, name);
    if (block == MB_NO_NODE || mb_node_at(&dxf->scene, block)->is_defined) {
        return block;
    }
    char message[128];
    snprintf(message, sizeof message, "the block '%s' is inserted but not defined",
             mb_show(name).text);
    return mb_set_fault(&dxf->scene, block, false, message) ? block : MB_NO_NODE;
}

/* An array's spacing turns with the insert, but is not scaled. */
static bool add_insert(mb_dxf *dxf)
{
    enum { SCALE = 41, SPACING = 44, ROTATION = 50, COLUMNS = 70, ROWS = 71 };
    const mb_affine plane = mb_dxf_plane(dxf);
    const mb_vec3 x = mb_dxf_direction(mb_dxf_number(dxf, ROTATION, 0));
    const mb_affine turn = {{x, {-x.y, x.x, 0}, {0, 0, 1}}, mb_dxf_point(dxf, MB_DXF_X)};
    const mb_affine turned = mb_compose(&plane, &turn);
    mb_placement placement = {
        .node = find_block(dxf), .transform = turned, .is_object = dxf->block == MB_ROOT_NODE};
    for (int k = 0; k < 3; k++) {
        placement.transform.axes[k] = mb_scale(turned.axes[k], mb_dxf_number(dxf, SCALE + k, 1));
    }
    const double columns = fmax(1, mb_dxf_integer(dxf, COLUMNS, 1));
    const double rows = fmax(1, mb_dxf_integer(dxf, ROWS, 1));
    if (columns * rows > 1) {
        grid *const g = mb_scene_append(&dxf->scene, &dxf->grids, 1, sizeof *g);
        if (!g) {
            return false;
        }
        *g = (grid){(size_t)columns, mb_scale(turned.axes[0], mb_dxf_number(dxf, SPACING, 0)),
                    mb_scale(turned.axes[1], mb_dxf_number(dxf, SPACING + 1, 0))};
        placement.copies = (size_t)fmin(columns * rows, UINT32_MAX); /* far beyond the limit */
        placement.pattern = dxf->grids.count - 1;
    }
    return mb_place(&dxf->scene, dxf->block, placement);
}

/* A node's geometry is one run, so a layer gets a further node whenever the file returns to it. */
static bool open_layer(mb_dxf *dxf)
{
    mb_scene *const scene = &dxf->scene;
    const size_t layer = mb_find_node(scene, LAYERS, mb_slice_of(dxf->record.layer));
    if (layer == MB_NO_NODE || layer == dxf->layer) {
        return layer != MB_NO_NODE;
    }
    const mb_placement whole = {.node = layer, .transform = MB_IDENTITY, .is_object = true};
    const mb_placement run = {.node = mb_add_node(scene), .transform = MB_IDENTITY};
    const bool is_placed = mb_node_at(scene, layer)->first_placement != 0;
    if ((!is_placed && !mb_place(scene, MB_ROOT_NODE, whole)) || !mb_place(scene, layer, run)) {
        return false;
    }
    dxf->layer = layer;
    mb_open_node(scene, run.node);
    return true;
}

static bool skip_attached_records(mb_dxf *dxf)
{
    bool read = true;
    while (read && mb_is_listed(mb_slice_of(dxf->next_type), "VERTEX ATTRIB SEQEND")) {
        read = mb_dxf_next_record(dxf, false);
    }
    return read;
}

/* Release 12 has hatches only as inserts of unnamed blocks, and some programs save dimensions so.
 */
static uint32_t omission_of_record(const mb_dxf *dxf)
{
    const mb_slice name = mb_slice_of(mb_dxf_is(dxf, "INSERT") ? dxf->record.name : "");
    return mb_starts_with(name, "*D")   ? MB_DXF_DIMENSIONS
           : mb_starts_with(name, "*X") ? MB_DXF_HATCHES
                                        : mb_dxf_omission(mb_slice_of(dxf->record.type));
}

static bool read_entity(mb_dxf *dxf)
{
    enum { INVISIBLE = 60, PAPER_SPACE = 67 };
    if (mb_is_listed(mb_slice_of(dxf->record.type), "SEQEND VIEWPORT LIGHT SUN")) {
        return true;
    }
    if (dxf->block == MB_ROOT_NODE && !open_layer(dxf)) {
        return false;
    }
    const bool is_on_paper = dxf->block == MB_ROOT_NODE && mb_dxf_integer(dxf, PAPER_SPACE, 0);
    const uint32_t omission = is_on_paper                         ? MB_DXF_PAPER
                              : mb_dxf_integer(dxf, INVISIBLE, 0) ? MB_DXF_INVISIBLE
                                                                  : omission_of_record(dxf);
    if (omission) {
        mb_dxf_remark(dxf, omission);
        return skip_attached_records(dxf);
    }
    const size_t hidden = mb_find_node(&dxf->scene, HIDDEN_LAYERS, mb_slice_of(dxf->record.layer));
    mb_dxf_remark(dxf, mb_node_at(&dxf->scene, hidden)->remarks);
    return hidden != MB_NO_NODE &&
           (mb_dxf_is(dxf, "INSERT") ? add_insert(dxf) : mb_dxf_add_entity(dxf));
}

/* The block's own node only moves the base point to the origin. A second one holds its entities. */
static bool begin_block(mb_dxf *dxf)
{
    enum { EXTERNAL = 4 };
    mb_scene *const scene = &dxf->scene;
    if (mb_is_listed(mb_slice_of(dxf->record.name), "*Model_Space $Model_Space")) {
        dxf->block = MB_ROOT_NODE; /* it should be empty, but what it holds is drawn */
        return true;
    }
    const size_t block = mb_find_node(scene, BLOCKS, mb_slice_of(dxf->record.name));
    mb_placement contents = {.node = mb_add_node(scene), .transform = MB_IDENTITY};
    contents.transform.origin = mb_scale(mb_dxf_point(dxf, MB_DXF_X), -1);
    if (block == MB_NO_NODE || !mb_place(scene, block, contents)) {
        return false;
    }
    mb_scene_node *const node = mb_node_at(scene, block);
    const bool is_second = node->is_defined;
    const bool is_external = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & EXTERNAL;
    node->fault = 0;
    node->is_defined = true;
    dxf->block = contents.node;
    dxf->layer = MB_NO_NODE;
    mb_open_node(scene, contents.node);
    char message[160];
    snprintf(message, sizeof message, "the block '%s' %s",
             mb_show(mb_slice_of(dxf->record.name)).text,
             is_second ? "is defined twice"
                       : "is an external reference (XREF), which is not read; bind it first");
    return !(is_second || is_external) || mb_set_fault(scene, block, !is_second, message);
}

static bool read_layer(mb_dxf *dxf)
{
    enum { COLOUR = 62, FROZEN = 1 };
    if (mb_dxf_number(dxf, COLOUR, 0) >= 0 && !(mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & FROZEN)) {
        return true;
    }
    const size_t layer = mb_find_node(&dxf->scene, HIDDEN_LAYERS, mb_slice_of(dxf->record.name));
    mb_node_at(&dxf->scene, layer)->remarks = MB_DXF_HIDDEN_LAYER;
    return layer != MB_NO_NODE;
}

static bool read_section(mb_dxf *dxf)
{
    const bool has_blocks = mb_equals(mb_slice_of(dxf->record.name), "BLOCKS");
    dxf->block = mb_equals(mb_slice_of(dxf->record.name), "ENTITIES") ? MB_ROOT_NODE : MB_NO_NODE;
    for (bool read = true; read;) {
        const mb_slice next = mb_slice_of(dxf->next_type);
        if (mb_is_empty(next)) {
            return mb_fail_truncated(dxf->scene.input, "a section");
        }
        if (mb_is_listed(next, "ENDSEC EOF SECTION")) { /* some programs leave out the first */
            return true;
        }
        const bool is_read =
            dxf->block ? !mb_dxf_omission(next) : mb_is_listed(next, "BLOCK LAYER");
        if (!mb_dxf_next_record(dxf, is_read)) {
            return false;
        }
        if (has_blocks && mb_dxf_is(dxf, "BLOCK")) {
            read = begin_block(dxf);
        } else if (has_blocks && mb_dxf_is(dxf, "ENDBLK")) {
            dxf->block = MB_NO_NODE;
        } else if (dxf->block != MB_NO_NODE) {
            read = read_entity(dxf);
        } else if (mb_dxf_is(dxf, "LAYER")) {
            read = read_layer(dxf);
        } else if (mb_dxf_is(dxf, "SPATIAL_FILTER")) {
            mb_node_at(&dxf->scene, MB_ROOT_NODE)->remarks |= MB_DXF_CLIPPED;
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
    static const double metres[] = {0,
                                    0.0254,
                                    0.3048,
                                    1609.344,
                                    1e-3,
                                    1e-2,
                                    1,
                                    1e3,
                                    2.54e-8,
                                    2.54e-5,
                                    0.9144,
                                    1e-10,
                                    1e-9,
                                    1e-6,
                                    0.1,
                                    10,
                                    100,
                                    1e9,
                                    149597870700.0,
                                    9460730472580800.0,
                                    3.0856775814913673e16,
                                    1200.0 / 3937,
                                    100.0 / 3937,
                                    3600.0 / 3937,
                                    6336000.0 / 3937};
    const size_t count = MB_COUNT_OF(metres);
    if (dxf->unit >= 1 && dxf->unit < (double)count) {
        mb_set_unit(dxf->scene.reader, metres[(size_t)dxf->unit]);
    }
}

static bool read_dxf(mb_reader *reader)
{
    mb_dxf dxf = {0};
    bool read = mb_scene_open(&dxf.scene, reader) && mb_choose_xyz(reader, MB_TEXT_TYPE) &&
                mb_dxf_start(&dxf) && read_sections(&dxf);
    if (read) {
        dxf.scene.place_copy = place_in_grid;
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
