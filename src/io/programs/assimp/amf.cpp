/* AMF (ISO/ASTM 52915): meshes of flat triangles, and constellations that shift them. */
#include <cctype>
#include <set>

#include "formats.h"
#include "xml.h"

namespace
{

double number_in(const Element &element)
{
    return parse_numbers(element, element.text, 1)[0];
}

double unit_of(const Element &root)
{
    static const std::map<std::string, double> metres = {
        {"millimeter", 1e-3}, {"millimeters", 1e-3}, {"inch", 0.0254},
        {"feet", 0.3048},     {"meter", 1},          {"micron", 1e-6}};
    std::string name = root.attribute("unit", "millimeter");
    for (char &c : name) {
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    }
    if (!metres.count(name)) {
        mb::fail("AMF has no unit '" + name + '\'');
    }
    return metres.at(name);
}

/* Slicers store their modifiers, negative parts and support blockers as further volumes. */
bool is_part(const Element &volume)
{
    for (const Element *each : volume.children) {
        const std::string type = each->attribute("type");
        if ((type == "slic3r.modifier" && each->text != "0") ||
            (type == "slic3r.volume_type" && each->text != "ModelPart")) {
            return false;
        }
    }
    return volume.attribute("type") != "support";
}

/* Assimp takes a missing or garbled number for 0. */
void check_triple(const Element &element, std::initializer_list<const char *> names)
{
    for (const char *name : names) {
        parse_numbers(element, element.child(name).text, 1);
    }
}

/* An <edge> or a vertex's <normal> makes triangles curved, so neither is listed. */
void prune(Element &element)
{
    static const std::map<std::string, std::string> kept = {
        {"object", "mesh"},        {"mesh", "vertices volume"}, {"vertices", "vertex"},
        {"vertex", "coordinates"}, {"coordinates", "x y z"},    {"volume", "triangle"},
        {"triangle", "v1 v2 v3"}};
    if (element.name == "volume" && !is_part(element)) {
        refuse_feature("a slicer's modifier, negative part or support in AMF");
    } else if (element.name == "coordinates") {
        check_triple(element, {"x", "y", "z"});
    } else if (element.name == "triangle") {
        check_triple(element, {"v1", "v2", "v3"});
    }
    element.attributes.erase("materialid");
    if (const auto rule = kept.find(element.name); rule != kept.end()) {
        element.allow(rule->second, "metadata color texmap map");
        for (Element *child : element.children) {
            prune(*child);
        }
    }
}

/* Assimp takes an instance's angles for its shift, and programs disagree on whether they are
 * degrees or radians. Scales, mirrors and <printable> are the slicers' additions. */
void prune_instance(Element &instance, const std::set<std::string> &objects)
{
    static const std::string angles = "rx ry rz";
    static const std::string factors =
        "scale scalex scaley scalez mirrorx mirrory mirrorz printable";
    for (const Element *each : instance.children) {
        if (each->name != "metadata" && number_in(*each) != is_listed(each->name, factors) &&
            !is_listed(each->name, "deltax deltay deltaz")) {
            refuse_feature("an AMF constellation with <" + each->name + "> " + each->text);
        }
    }
    if (!objects.count(instance.attribute("objectid"))) {
        refuse_feature("an AMF constellation of anything but objects");
    }
    instance.allow("deltax deltay deltaz", "metadata " + angles + ' ' + factors);
}

} // namespace

Prepared prepare_amf(const std::string &file)
{
    std::deque<Element> elements = parse_xml(file, "amf");
    Element &root = elements[0];
    const double unit = unit_of(root);
    root.attributes.clear();
    root.allow("object constellation", "metadata material texture");

    /* Assimp tells objects and constellations apart by their ids alone. */
    std::set<std::string> objects;
    for (Element *each : root.children) {
        if (each->name == "object") {
            const std::string &id = each->attributes.emplace("id", "object").first->second;
            if (!objects.insert(id).second) {
                mb::fail("two AMF objects have the id '" + id + '\'');
            }
            prune(*each);
        }
    }
    size_t constellations = 0;
    for (Element *each : root.children) {
        if (each->name == "constellation") {
            each->attributes["id"] = "constellation " + std::to_string(++constellations);
            each->allow("instance", "metadata");
            for (Element *instance : each->children) {
                prune_instance(*instance, objects);
            }
        }
    }
    return {root.to_xml(), unit};
}
