/* A model part: its unit and extensions, its objects and, in the root part, the build. */
#include "3mf.h"

enum {
    MODEL = MB_XML_TOP + 1,
    RESOURCES,
    OBJECT,
    MESH,
    VERTICES,
    TRIANGLES,
    COMPONENTS,
    BUILD,
    METADATA,
    VOLUMES,
    MODIFIER_SETTING,
    SUPPORT_SETTING
};

typedef struct model {
    mb_3mf *package;
    size_t part;
    double scale;     /* from this part's unit to the root's */
    size_t component; /* how many of the open object's have been read */
    bool is_modifier; /* the open object, as Cura marks it */
} model;

static bool read_unit(model *m, const mb_xml_element *element)
{
    static const struct {
        const char *name;
        double metres;
    } units[] = {{"micron", 1e-6}, {"millimeter", 1e-3}, {"centimeter", 1e-2},
                 {"inch", 0.0254}, {"foot", 0.3048},     {"meter", 1}};
    /* Every part has this default. None inherits the root's unit. */
    const mb_slice given = mb_xml_value(element, "unit");
    const mb_slice name = mb_is_empty(given) ? mb_slice_of("millimeter") : given;
    for (size_t i = 0; i < MB_COUNT_OF(units); i++) {
        if (mb_equals(name, units[i].name)) {
            m->package->unit =
                m->part == m->package->root_part ? units[i].metres : m->package->unit;
            m->scale = units[i].metres / m->package->unit;
            return true;
        }
    }
    return mb_xml_fail(element, "the unit is none of micron, millimeter, centimeter, inch, foot "
                                "and meter");
}

/* An extension's namespace has its name as a folder, as in ".../beamlattice/2017/02". */
static bool is_harmless(const char *extension)
{
    static const char *const names[] = {"/core/", "/production/", "/material/", "/trianglesets/"};
    for (size_t i = 0; i < MB_COUNT_OF(names); i++) {
        if (strstr(extension, names[i])) {
            return true;
        }
    }
    return false;
}

static bool check_extensions(const model *m, const mb_xml_element *element)
{
    mb_slice rest = mb_xml_value(element, "requiredextensions");
    for (int count = 0; !mb_is_empty(rest); count++) {
        const mb_slice prefix = mb_next_word(&rest);
        char declaration[80];
        snprintf(declaration, sizeof declaration, "xmlns:%s", mb_show(prefix).text);
        const char *const extension = mb_xml_attribute(element, declaration);
        if (count == 64) {
            return mb_xml_fail(element, "more extensions are required than the limit of 64");
        }
        if (extension ? !is_harmless(extension) : !mb_is_listed(prefix, "p m")) {
            return mb_refuse(m->package->scene.input,
                             "the model requires the 3MF extension %s, which is not read; export "
                             "it as a plain mesh",
                             extension ? extension : mb_show(prefix).text);
        }
    }
    return true;
}

static bool begin_object(model *m, const mb_xml_element *element)
{
    mb_scene *const scene = &m->package->scene;
    uint64_t id;
    const size_t index =
        mb_xml_count(element, "id", &id) ? mb_3mf_find_object(m->package, m->part, id) : MB_NO_NODE;
    if (index == MB_NO_NODE) {
        return false;
    }
    mb_scene_node *const node = mb_node_at(scene, index);
    if (node->is_defined) {
        return mb_xml_fail(element, "two objects have the same id");
    }
    const mb_slice type = mb_xml_value(element, "type");
    const mb_slice name = mb_xml_value(element, "name");
    node->is_defined = true;
    node->remarks |= mb_is_listed(type, "support solidsupport") ? MB_3MF_SUPPORT : 0;
    if (mb_is_listed(mb_xml_value(element, ":modelresolution"), "lowres obfuscated") ||
        mb_is_listed(mb_xml_value(element, ":meshresolution"), "lowres")) {
        mb_set_fault(scene, index, true,
                     "a mesh is marked as a low-resolution or obfuscated stand-in for the real "
                     "one; export the model at its full resolution");
    }
    mb_3mf_object_at(m->package, index)->is_other = mb_equals(type, "other");
    mb_open_node(scene, index);
    m->component = 0;
    m->is_modifier = false;
    return node->name != node->key || mb_is_empty(name) || mb_keep_text(scene, name, &node->name);
}

/* The specification ignores the type of an object that consists of components. */
static void ignore_type(mb_3mf *package)
{
    mb_node_at(&package->scene, package->scene.open_node)->remarks &= ~(uint32_t)MB_3MF_SUPPORT;
    mb_3mf_object_at(package, package->scene.open_node)->is_other = false;
}

/* Twelve numbers: the images of the three axes, then the translation. */
static bool read_transform(const model *m, const mb_xml_element *element, mb_affine *transform)
{
    mb_slice rest = mb_xml_value(element, "transform");
    double numbers[12] = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
    bool is_valid = true;
    for (size_t i = 0, count = mb_is_empty(rest) ? 0 : 12; is_valid && i < count; i++) {
        is_valid = mb_parse_real(mb_next_word(&rest), &numbers[i]) && isfinite(numbers[i]);
    }
    *transform =
        (mb_affine){{mb_vec3_load(numbers), mb_vec3_load(numbers + 3), mb_vec3_load(numbers + 6)},
                    mb_scale(mb_vec3_load(numbers + 9), m->scale)};
    return (is_valid && mb_is_empty(rest)) ||
           mb_xml_fail(element, "a transform must be twelve finite numbers");
}

/* Reads an item of the build, or a component. */
static bool read_placement(model *m, const mb_xml_element *element, uint64_t id,
                           mb_placement *placement)
{
    const mb_slice path = mb_xml_value(element, ":path");
    const size_t part = mb_is_empty(path) ? m->part : mb_3mf_find_part(m->package, path);
    *placement = (mb_placement){.node = mb_3mf_find_object(m->package, part, id)};
    return placement->node != MB_NO_NODE && read_transform(m, element, &placement->transform);
}

static bool add_item(model *m, const mb_xml_element *element, uint64_t id)
{
    mb_scene *const scene = &m->package->scene;
    if (mb_is_listed(mb_xml_value(element, "printable"), "0 false")) {
        mb_node_at(scene, MB_ROOT_NODE)->remarks |= MB_3MF_NOT_PRINTABLE;
        return true;
    }
    mb_placement item;
    const bool read = read_placement(m, element, id, &item);
    item.is_object = true;
    return read && mb_place(scene, MB_ROOT_NODE, item);
}

static bool add_component(model *m, const mb_xml_element *element, uint64_t id)
{
    mb_3mf *const package = m->package;
    mb_scene *const scene = &package->scene;
    const mb_3mf_volume *const volume =
        mb_3mf_find_volume(package, scene->open_node, m->component++, id);
    mb_placement component;
    if (volume && volume->omission) {
        mb_node_at(scene, scene->open_node)->remarks |= volume->omission;
        return volume->omission != MB_3MF_NEGATIVE || (read_placement(m, element, id, &component) &&
                                                       mb_3mf_add_negative(package, component));
    }
    if (!volume) {
        size_t *const index = mb_scene_append(scene, &package->undescribed, 1, sizeof *index);
        if (!index) {
            return false;
        }
        *index = scene->placements.count;
    }
    return read_placement(m, element, id, &component) &&
           mb_place(scene, scene->open_node, component);
}

/* A file may hold such a shape without requiring its extension, and the mesh alone would be
 * wrong. A mirrored mesh that also lists its vertices is whole. */
static void reject_other_shapes(model *m, const mb_xml_element *element)
{
    mb_scene *const scene = &m->package->scene;
    const char *const colon = strchr(element->name, ':');
    const mb_slice name = mb_slice_of(colon ? colon + 1 : element->name);
    if (mb_is_listed(name, "beamlattice booleanshape displacementmesh levelset") ||
        (mb_equals(name, "mirrormesh") && !mb_node_at(scene, scene->open_node)->vertices.count)) {
        char message[160];
        snprintf(message, sizeof message,
                 "an object is a 3MF %s, which is not read; export it as a plain mesh", name.begin);
        mb_set_fault(scene, scene->open_node, true, message);
    }
}

/* Cura's first versions keep an object's settings as <setting key>, and the later as metadata. */
static int state_of_setting(const mb_xml_element *element)
{
    mb_slice key = mb_xml_value(element, mb_xml_is(element, "setting") ? "key" : "name");
    key.begin += mb_starts_with(key, "cura:") ? strlen("cura:") : 0;
    if (mb_is_listed(key, "anti_overhang_mesh infill_mesh cutting_mesh")) {
        return MODIFIER_SETTING;
    }
    return mb_equals(key, "support_mesh") ? SUPPORT_SETTING : MB_XML_SKIP;
}

static int state_inside(int parent, const mb_xml_element *element)
{
    static const struct {
        const char *name;
        int parent;
        int state;
    } grammar[] = {{"model", MB_XML_TOP, MODEL},        {"resources", MODEL, RESOURCES},
                   {"object", RESOURCES, OBJECT},       {"mesh", OBJECT, MESH},
                   {"vertices", MESH, VERTICES},        {"triangles", MESH, TRIANGLES},
                   {"components", OBJECT, COMPONENTS},  {"build", MODEL, BUILD},
                   {"metadatagroup", OBJECT, METADATA}, {"settings", OBJECT, METADATA},
                   {"slic3r:volumes", MESH, VOLUMES}};
    if (parent == METADATA) {
        return state_of_setting(element);
    }
    for (size_t i = 0; i < MB_COUNT_OF(grammar); i++) {
        if (grammar[i].parent == parent && mb_xml_is(element, grammar[i].name)) {
            return grammar[i].state;
        }
    }
    return MB_XML_SKIP;
}

static int start_element(void *context, int parent, const mb_xml_element *element)
{
    model *const m = context;
    const int state = state_inside(parent, element);
    uint64_t id;
    if (parent == VERTICES && mb_xml_is(element, "vertex")) {
        mb_3mf_add_vertex(m->package, element, m->scale);
    } else if (parent == TRIANGLES && mb_xml_is(element, "triangle")) {
        mb_3mf_add_triangle(m->package, element);
    } else if (parent == COMPONENTS && mb_xml_is(element, "component")) {
        (void)(mb_xml_count(element, "objectid", &id) && add_component(m, element, id));
    } else if (parent == BUILD && mb_xml_is(element, "item") && m->part == m->package->root_part) {
        (void)(mb_xml_count(element, "objectid", &id) && add_item(m, element, id));
    } else if (parent == VOLUMES) {
        mb_3mf_add_slic3r_volume(m->package, element);
    } else if (state == MODEL) {
        (void)(read_unit(m, element) && check_extensions(m, element));
    } else if (state == OBJECT) {
        begin_object(m, element);
    } else if (parent == MB_XML_TOP) {
        mb_xml_fail(element, "the part is no 3MF model");
    } else if (state == COMPONENTS) {
        ignore_type(m->package);
    } else if (parent == OBJECT || parent == MESH) {
        reject_other_shapes(m, element);
    }
    return state;
}

static void end_element(void *context, int state, mb_slice text)
{
    model *const m = context;
    if (state == MODIFIER_SETTING) {
        m->is_modifier |= mb_equals(text, "True");
    } else if (state == SUPPORT_SETTING && mb_equals(text, "True")) {
        mb_node_at(&m->package->scene, m->package->scene.open_node)->remarks |= MB_3MF_SUPPORT;
    } else if (state == OBJECT) {
        mb_3mf_finish_mesh(m->package, m->is_modifier);
    }
}

bool mb_3mf_read_model(mb_3mf *package, size_t part)
{
    model m = {.package = package, .part = part};
    return mb_parse_xml(package,
                        mb_text_at(&package->scene, mb_node_at(&package->scene, part)->key),
                        (mb_xml_client){start_element, end_element, &m});
}
