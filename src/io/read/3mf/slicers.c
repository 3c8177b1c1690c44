/* Slicers save modifiers and other volumes that are never printed as ordinary geometry, and say
 * what they are in a part of their own. Bambu Studio and OrcaSlicer describe an object's components
 * as <part>, and PrusaSlicer runs of its triangles as <volume>. Both keep the names there.
 * SuperSlicer adds types to PrusaSlicer's. Slic3r lists its volumes in the mesh itself. */
#include "3mf.h"

enum { CONFIG = MB_XML_TOP + 1, OBJECT, VOLUME, PLATE };

typedef struct settings {
    mb_3mf *package;
    size_t object;
    size_t filled_plates;
    bool is_plate_empty; /* so far */
} settings;

static uint32_t omission_of(mb_slice type)
{
    if (mb_is_listed(type, "negative_part NegativeVolume")) {
        return MB_3MF_NEGATIVE;
    }
    const bool is_modifier =
        mb_is_listed(type, "modifier_part support_blocker support_enforcer ParameterModifier "
                           "SupportBlocker SupportEnforcer") ||
        mb_starts_with(type, "precise_seam_") || mb_starts_with(type, "SeamPosition") ||
        mb_starts_with(type, "Brim");
    return is_modifier ? MB_3MF_MODIFIER : 0;
}

static int begin_object(settings *s, const mb_xml_element *element)
{
    mb_3mf *const package = s->package;
    uint64_t id;
    if (!mb_parse_count(mb_xml_value(element, "id"), &id)) {
        return MB_XML_SKIP;
    }
    s->object = mb_3mf_find_object(package, package->root_part, id);
    if (s->object == MB_NO_NODE || mb_3mf_object_at(package, s->object)->volumes.count > 0) {
        return MB_XML_SKIP; /* the other slicer's part has described it */
    }
    mb_3mf_object_at(package, s->object)->volumes.first = package->volumes.count;
    return OBJECT;
}

static bool append_volume(mb_3mf *package, size_t object, mb_3mf_volume volume)
{
    mb_3mf_volume *const added =
        mb_scene_append(&package->scene, &package->volumes, 1, sizeof volume);
    if (added) {
        *added = volume;
        mb_3mf_object_at(package, object)->volumes.count++;
    }
    return added != NULL;
}

bool mb_3mf_add_slic3r_volume(mb_3mf *package, const mb_xml_element *element)
{
    mb_index_range *const volumes = &mb_3mf_object_at(package, package->scene.open_node)->volumes;
    mb_3mf_volume volume = {.omission = MB_3MF_MODIFIER};
    volumes->first = volumes->count == 0 ? package->volumes.count : volumes->first;
    if (!mb_equals(mb_xml_value(element, "modifier"), "1") ||
        volumes->first + volumes->count != package->volumes.count) {
        return true; /* it is printed, or a part of settings has described the object */
    }
    return mb_xml_count(element, "ts", &volume.first) &&
           mb_xml_count(element, "te", &volume.last) &&
           append_volume(package, package->scene.open_node, volume);
}

static int add_volume(settings *s, const mb_xml_element *element)
{
    mb_3mf_volume volume = {.is_component = mb_xml_is(element, "part"),
                            .omission = omission_of(mb_xml_value(element, "subtype"))};
    const bool is_valid =
        mb_parse_count(mb_xml_value(element, volume.is_component ? "id" : "firstid"),
                       &volume.first) &&
        (volume.is_component || mb_parse_count(mb_xml_value(element, "lastid"), &volume.last));
    return is_valid && append_volume(s->package, s->object, volume) ? VOLUME : MB_XML_SKIP;
}

static void read_metadata(settings *s, int parent, const mb_xml_element *element)
{
    mb_scene *const scene = &s->package->scene;
    const mb_slice key = mb_xml_value(element, "key");
    const mb_slice value = mb_xml_value(element, "value");
    if (parent == OBJECT && mb_equals(key, "name") && !mb_is_empty(value)) {
        mb_keep_text(scene, value, &mb_node_at(scene, s->object)->name);
    } else if (parent == VOLUME) {
        mb_3mf_volume *const volume =
            (mb_3mf_volume *)s->package->volumes.items + s->package->volumes.count - 1;
        if (mb_is_listed(key, "volume_type part_type")) {
            volume->omission = omission_of(value);
        } else if (mb_equals(key, "modifier") && mb_equals(value, "1") && !volume->omission) {
            volume->omission = MB_3MF_MODIFIER;
        }
    }
}

static int start_element(void *context, int parent, const mb_xml_element *element)
{
    settings *const s = context;
    if (parent == MB_XML_TOP) {
        return CONFIG;
    }
    if (parent == CONFIG && mb_xml_is(element, "object")) {
        return begin_object(s, element);
    }
    if (parent == OBJECT && (mb_xml_is(element, "part") || mb_xml_is(element, "volume"))) {
        return add_volume(s, element);
    }
    if (parent == CONFIG && mb_xml_is(element, "plate")) {
        s->is_plate_empty = true;
        return PLATE;
    }
    if (mb_xml_is(element, "metadata")) {
        read_metadata(s, parent, element);
    } else if (parent == PLATE && mb_xml_is(element, "model_instance")) {
        s->filled_plates += s->is_plate_empty;
        s->is_plate_empty = false;
    }
    return MB_XML_SKIP;
}

bool mb_3mf_read_slicer_settings(mb_3mf *package)
{
    static const char *const paths[] = {"Metadata/model_settings.config",
                                        "Metadata/Slic3r_PE_model.config"};
    settings s = {.package = package};
    for (size_t i = 0; i < MB_COUNT_OF(paths); i++) {
        if (mb_3mf_has_part(package, paths[i]) &&
            !mb_parse_xml(package, paths[i], (mb_xml_client){start_element, NULL, &s})) {
            return false;
        }
    }
    /* The slicer lays its plates out side by side, so a container of them all would mean nothing.
     */
    return s.filled_plates <= 1 || (package->scene.reader->options.flags & MINBOX_READ_OBJECTS) ||
           mb_refuse(package->scene.input,
                     "the project has objects on %" PRIu64 " plates, which are not printed "
                     "together; split it into its objects, or export one plate",
                     (uint64_t)s.filled_plates);
}

/* Two components may share a mesh and differ in type, so the position is tried first. */
const mb_3mf_volume *mb_3mf_find_volume(mb_3mf *package, size_t object, size_t position,
                                        uint64_t id)
{
    const mb_index_range volumes = mb_3mf_object_at(package, object)->volumes;
    for (size_t i = 0; i < volumes.count && mb_scene_spend(&package->scene, 1, 1); i++) {
        const mb_3mf_volume *const volume = (mb_3mf_volume *)package->volumes.items +
                                            volumes.first + (position + i) % volumes.count;
        if (volume->is_component && volume->first == id) {
            return volume;
        }
    }
    return NULL;
}
