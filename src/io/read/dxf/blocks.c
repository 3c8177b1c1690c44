/* Blocks and their inserts. Each insert in model space is an object. layers.c explains why a block
 * has two nodes. */
#include "dxf.h"

typedef struct grid {
    size_t columns;
    mb_vec3 column_step;
    mb_vec3 row_step;
} grid;

mb_affine mb_dxf_place_in_grid(const void *context, const mb_placement *placement, size_t copy)
{
    const grid *const g = (const grid *)((const mb_dxf *)context)->grids.items + placement->pattern;
    const size_t row = copy / g->columns;
    mb_affine placed = placement->transform;
    placed.origin = mb_add(placed.origin, mb_scale(g->column_step, (double)(copy % g->columns)));
    placed.origin = mb_add(placed.origin, mb_scale(g->row_step, (double)row));
    return placed;
}

static bool reject_block(mb_dxf *dxf, size_t block, bool is_unsupported, const char *problem)
{
    char message[160];
    snprintf(message, sizeof message, "the block '%s' %s",
             mb_show(mb_slice_of(dxf->record.name)).text, problem);
    return mb_set_fault(&dxf->scene, block, is_unsupported, message);
}

/* `state` is MB_DXF_ON or MB_DXF_OFF. A block has a fault until its definition has been read. */
static size_t find_block(mb_dxf *dxf, int state)
{
    const size_t block =
        mb_find_node(&dxf->scene, state == MB_DXF_ON ? MB_DXF_BLOCKS : MB_DXF_OFF_BLOCKS,
                     mb_slice_of(dxf->record.name));
    return block == MB_NO_NODE || mb_node_at(&dxf->scene, block)->is_defined ||
                   reject_block(dxf, block, false, "is inserted but not defined")
               ? block
               : MB_NO_NODE;
}

/* The block's own node only moves the base point to the origin. A second one holds its entities. */
static bool define_block(mb_dxf *dxf, int state)
{
    enum { EXTERNAL = 4 };
    mb_scene *const scene = &dxf->scene;
    const size_t block = find_block(dxf, state);
    mb_placement contents = {.node = mb_add_node(scene), .transform = MB_IDENTITY};
    contents.transform.origin = mb_negate(mb_dxf_point(dxf, MB_DXF_X));
    if (block == MB_NO_NODE || !mb_place(scene, block, contents)) {
        return false;
    }
    dxf->block[state] = contents.node;
    mb_scene_node *const node = mb_node_at(scene, block);
    if (node->is_defined) {
        return reject_block(dxf, block, false, "is defined twice");
    }
    node->fault = 0;
    node->is_defined = true;
    return !(mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & EXTERNAL) ||
           reject_block(dxf, block, true,
                        "is an external reference (XREF), which is not read; bind it first");
}

bool mb_dxf_begin_block(mb_dxf *dxf)
{
    if (mb_is_listed(mb_slice_of(dxf->record.name), "*Model_Space $Model_Space")) {
        dxf->block[MB_DXF_ON] = MB_ROOT_NODE; /* it should be empty, but what it holds is drawn */
        return true;
    }
    return define_block(dxf, MB_DXF_ON) && define_block(dxf, MB_DXF_OFF);
}

/* An array's spacing turns with the insert, but is not scaled. */
static bool read_placement(mb_dxf *dxf, mb_placement *placement)
{
    enum { SCALE = 41, SPACING = 44, ROTATION = 50, COLUMNS = 70, ROWS = 71 };
    const mb_affine plane = mb_dxf_plane(dxf);
    const mb_vec3 x = mb_dxf_direction(mb_dxf_number(dxf, ROTATION, 0));
    const mb_affine turn = {{x, {-x.y, x.x, 0}, {0, 0, 1}}, mb_dxf_point(dxf, MB_DXF_X)};
    const mb_affine turned = mb_compose(&plane, &turn);
    placement->transform = turned;
    for (int k = 0; k < 3; k++) {
        /* Programs for flat drawings write 0 for a scale that they do not use. CAD programs, which
         * do not allow it, repair it to the default. */
        const double scale = mb_dxf_number(dxf, SCALE + k, 1);
        placement->transform.axes[k] = mb_scale(turned.axes[k], scale == 0 ? 1 : scale);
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
        placement->copies = (size_t)fmin(columns * rows, UINT32_MAX); /* far beyond the limit */
        placement->pattern = dxf->grids.count - 1;
    }
    return true;
}

static size_t find_handle(mb_dxf *dxf, const char *handle)
{
    return mb_find_node(&dxf->scene, MB_DXF_HANDLES, mb_slice_of(handle));
}

static bool place_handle(mb_dxf *dxf, size_t parent, const char *handle)
{
    const mb_placement placement = {.node = find_handle(dxf, handle), .transform = MB_IDENTITY};
    return parent != MB_NO_NODE && mb_place(&dxf->scene, parent, placement);
}

bool mb_dxf_add_insert(mb_dxf *dxf, mb_dxf_layer_state layer)
{
    const bool is_object = dxf->block[MB_DXF_ON] == MB_ROOT_NODE;
    mb_placement placement = {.is_object = is_object};
    bool added = read_placement(dxf, &placement);
    for (int state = MB_DXF_ON; added && state <= (is_object ? MB_DXF_ON : MB_DXF_OFF); state++) {
        placement.node = find_block(dxf, layer == MB_DXF_INHERITED ? state : (int)layer);
        added = mb_place(&dxf->scene, dxf->block[state], placement) &&
                (!dxf->record.dictionary[0] ||
                 place_handle(dxf, dxf->block[state], dxf->record.dictionary));
    }
    return added;
}

/* An insert's clipping boundary comes at the end of the file, as a SPATIAL_FILTER in a dictionary
 * within the insert's own. Each of these is a node that its owner places, so a boundary is refused
 * only if its insert is drawn. */
bool mb_dxf_read_object(mb_dxf *dxf)
{
    enum { ENABLED = 71 };
    const mb_dxf_record *const record = &dxf->record;
    if (mb_dxf_is(dxf, "DICTIONARY")) {
        return !record->owner[0] ||
               place_handle(dxf, find_handle(dxf, record->owner), record->handle);
    }
    if (!mb_dxf_integer(dxf, ENABLED, 1)) {
        return true;
    }
    const size_t owner = record->owner[0] ? find_handle(dxf, record->owner) : MB_ROOT_NODE;
    return owner != MB_NO_NODE &&
           mb_set_fault(&dxf->scene, owner, true,
                        "an insert has a clipping boundary (XCLIP), which is not applied; delete "
                        "the boundary, or explode the insert and trim it");
}
