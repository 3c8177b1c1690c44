/* Reads the root model and the parts that it refers to. Thumbnails, textures, G-code and all other
 * parts are never unpacked. */
#include <stdlib.h>

#include "3mf.h"

enum { PARTS = 0 }; /* the group of keys that are paths */

static const char *const notices[] = {
    "the slicer's modifiers and support blockers or enforcers are left out",
    "the slicer's negative parts are left out, since they cut nothing off the convex hull",
    "components of the type 'other', which are not built, are left out",
    "support objects are included, since they are built",
    "objects that the slicer marks as not printable are left out"};

size_t mb_3mf_find_part(mb_3mf *package, mb_slice path)
{
    path.begin += mb_starts_with(path, "./");
    path.begin += mb_starts_with(path, "/");
    const size_t node = mb_find_node(&package->scene, PARTS, path);
    if (node == MB_NO_NODE || mb_node_at(&package->scene, node)->is_defined) {
        return node;
    }
    size_t *const added = mb_scene_append(&package->scene, &package->parts, 1, sizeof *added);
    if (!added) {
        return MB_NO_NODE;
    }
    mb_node_at(&package->scene, node)->is_defined = true;
    return *added = node;
}

size_t mb_3mf_find_object(mb_3mf *package, size_t part, uint64_t id)
{
    mb_scene *const scene = &package->scene;
    char key[MINBOX_NUMBER_TEXT];
    snprintf(key, sizeof key, "object %" PRIu64, id);
    const size_t node = part == MB_NO_NODE ? part : mb_find_node(scene, part, mb_slice_of(key));
    return mb_scene_append(scene, &package->objects, scene->nodes.count - package->objects.count,
                           sizeof(mb_3mf_object))
               ? node
               : MB_NO_NODE;
}

static int start_relationship(void *context, int parent, const mb_xml_element *element)
{
    mb_3mf *const package = context;
    const char *const type = mb_xml_attribute(element, "Type");
    const char *const last_slash = type ? strrchr(type, '/') : NULL;
    if (package->root_part == MB_NO_NODE && last_slash && strcmp(last_slash, "/3dmodel") == 0) {
        package->root_part = mb_3mf_find_part(package, mb_xml_value(element, "Target"));
    }
    return parent == MB_XML_TOP ? MB_XML_TOP + 1 : MB_XML_SKIP;
}

static bool find_root_part(mb_3mf *package)
{
    static const char relationships[] = "_rels/.rels";
    static const char usual[] = "3D/3dmodel.model";
    if (mb_3mf_has_part(package, relationships) &&
        !mb_parse_xml(package, relationships, (mb_xml_client){start_relationship, NULL, package})) {
        return false;
    }
    if (package->root_part == MB_NO_NODE && mb_3mf_has_part(package, usual)) {
        package->root_part = mb_3mf_find_part(package, mb_slice_of(usual));
    }
    return package->root_part != MB_NO_NODE ||
           mb_refuse(package->scene.input,
                     "the file is a ZIP archive without a 3MF model; unpack it first");
}

static bool mark_undefined_objects(mb_scene *scene)
{
    for (size_t i = 1; i < scene->placements.count; i++) {
        const size_t index = ((const mb_placement *)scene->placements.items)[i].node;
        const mb_scene_node *const node = mb_node_at(scene, index);
        if (!node->is_defined) {
            char message[256];
            snprintf(message, sizeof message, "%.160s has no %.32s, which is placed",
                     mb_text_at(scene, mb_node_at(scene, (size_t)node->group)->key),
                     mb_text_at(scene, node->key));
            if (!mb_set_fault(scene, index, false, message)) {
                return false;
            }
        }
    }
    return true;
}

static bool leave_out_other_components(mb_3mf *package)
{
    mb_scene *const scene = &package->scene;
    const size_t nothing = mb_add_node(scene);
    mb_node_at(scene, nothing)->remarks = MB_3MF_OTHER;
    for (size_t i = 0; i < package->undescribed.count; i++) {
        mb_placement *const placement =
            (mb_placement *)scene->placements.items + ((size_t *)package->undescribed.items)[i];
        if (mb_3mf_object_at(package, placement->node)->is_other) {
            placement->node = nothing;
        }
    }
    return nothing != MB_NO_NODE;
}

/* An object without a name often only wraps one that has a name. */
static void name_items(mb_scene *scene)
{
    mb_placement *const placements = scene->placements.items;
    for (size_t i = mb_node_at(scene, MB_ROOT_NODE)->first_placement; i; i = placements[i].next) {
        const mb_scene_node *const outer = mb_node_at(scene, placements[i].node);
        if (outer->name == outer->key && outer->first_placement != 0 &&
            outer->first_placement == outer->last_placement) {
            const mb_scene_node *const inner =
                mb_node_at(scene, placements[outer->first_placement].node);
            placements[i].name = inner->name == inner->key ? 0 : inner->name;
        }
    }
}

static bool read_package(mb_3mf *package)
{
    mb_scene *const scene = &package->scene;
    if (!mb_3mf_open_archive(package) || !find_root_part(package) ||
        !mb_3mf_read_slicer_settings(package)) {
        return false;
    }
    for (size_t i = 0; i < package->parts.count; i++) {
        if (!mb_3mf_read_model(package, ((const size_t *)package->parts.items)[i])) {
            return false;
        }
    }
    if (mb_node_at(scene, MB_ROOT_NODE)->first_placement == 0) {
        return mb_fail(scene->input, "the model's build places no object that is printable");
    }
    if (!mark_undefined_objects(scene) || !leave_out_other_components(package) ||
        !mb_3mf_check_negatives(package)) {
        return false;
    }
    name_items(scene);
    mb_set_unit(scene->reader, package->unit);
    return true;
}

bool mb_read_3mf(mb_reader *reader)
{
    mb_3mf package = {0};
    bool read = mb_scene_open(&package.scene, reader) && mb_choose_xyz(reader, MB_TEXT_TYPE) &&
                read_package(&package);
    mb_3mf_close_archive(&package);
    free(package.parts.items);
    free(package.objects.items);
    free(package.volumes.items);
    free(package.negatives.items);
    free(package.undescribed.items);
    read = read && mb_deliver_scene(&package.scene, notices);
    mb_scene_close(&package.scene);
    return read;
}
