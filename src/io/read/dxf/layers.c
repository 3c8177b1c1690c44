/* Layers, and the nodes that receive the entities on them.
 *
 * An entity on a layer that is off or frozen is not drawn. Within a block, an entity on layer 0
 * takes the layer of the insert. An insert on a frozen layer hides its whole block, but one on a
 * layer that is only off still shows the block's entities on other layers than 0. So each block has
 * two nodes: one for inserts on layers that are on, and one for inserts on layers that are off. */
#include "dxf.h"

bool mb_dxf_read_layer(mb_dxf *dxf)
{
    enum { COLOUR = 62, FROZEN = 1 };
    const bool is_frozen = mb_dxf_integer(dxf, MB_DXF_FLAGS, 0) & FROZEN;
    if (!is_frozen && mb_dxf_number(dxf, COLOUR, 0) >= 0) {
        return true;
    }
    return mb_find_node(&dxf->scene, is_frozen ? MB_DXF_FROZEN_LAYERS : MB_DXF_OFF_LAYERS,
                        mb_slice_of(dxf->record.name)) != MB_NO_NODE;
}

mb_dxf_layer_state mb_dxf_state_of_layer(const mb_dxf *dxf)
{
    const mb_slice name = mb_slice_of(dxf->record.layer[0] ? dxf->record.layer : "0");
    if (dxf->block[MB_DXF_ON] != MB_ROOT_NODE && mb_equals(name, "0")) {
        return MB_DXF_INHERITED;
    }
    if (mb_has_node(&dxf->scene, MB_DXF_FROZEN_LAYERS, name)) {
        return MB_DXF_FROZEN;
    }
    return mb_has_node(&dxf->scene, MB_DXF_OFF_LAYERS, name) ? MB_DXF_OFF : MB_DXF_ON;
}

/* In model space, the entities of a layer together are an object. */
static size_t find_layer_object(mb_dxf *dxf)
{
    mb_scene *const scene = &dxf->scene;
    const size_t layer = mb_find_node(scene, MB_DXF_LAYERS, mb_slice_of(dxf->record.layer));
    const mb_placement object = {.node = layer, .transform = MB_IDENTITY, .is_object = true};
    return mb_node_at(scene, layer)->first_placement != 0 || mb_place(scene, MB_ROOT_NODE, object)
               ? layer
               : MB_NO_NODE;
}

/* A node's geometry must be contiguous, so each run of entities that belong together gets a node.
 */
bool mb_dxf_open_run(mb_dxf *dxf, mb_dxf_layer_state state)
{
    mb_scene *const scene = &dxf->scene;
    const bool is_in_block = dxf->block[MB_DXF_ON] != MB_ROOT_NODE;
    const bool is_always_shown = is_in_block && state != MB_DXF_INHERITED;
    const size_t parent =
        is_in_block ? dxf->block[is_always_shown ? MB_DXF_OFF : MB_DXF_ON] : find_layer_object(dxf);
    if (parent == MB_NO_NODE || parent == dxf->run_parent) {
        return parent != MB_NO_NODE;
    }
    const mb_placement run = {.node = mb_add_node(scene), .transform = MB_IDENTITY};
    if (!mb_place(scene, parent, run) ||
        (is_always_shown && !mb_place(scene, dxf->block[MB_DXF_ON], run))) {
        return false;
    }
    dxf->run_parent = parent;
    mb_open_node(scene, run.node);
    return true;
}
