/* Assimp 5.2 misreads some of AMF and X3D without a word: it takes an instance's angles for its
 * shift, passes over the X3D nodes that it does not know with all that they hold, and lets a group
 * without children close its parent. This looks through the tags for those. Whether the XML is well
 * formed is left to Assimp. */
#include "assimp.h"
#include "base/core/vec3.h"

typedef struct tag {
    mb_slice name;
    mb_slice attributes;
    mb_slice text; /* up to the next tag */
    bool is_empty; /* it holds no element */
} tag;

/* Takes the next start tag off `rest`, or returns false if there is none. */
static bool next_tag(mb_slice *rest, tag *found)
{
    for (*rest = mb_after(*rest, "<"); rest->begin; *rest = mb_after(*rest, "<")) {
        const bool is_comment = mb_starts_with(*rest, "!--");
        const char *const begin = rest->begin;
        *rest = mb_after(*rest, is_comment ? "-->" : ">");
        if (!rest->begin) {
            break;
        }
        mb_slice inside = {begin, rest->begin - 1};
        if (mb_is_letter(*begin)) {
            const mb_slice text = mb_before(*rest, '<');
            found->is_empty = inside.end[-1] == '/' || strncmp(text.end, "</", 2) == 0;
            found->name = mb_before(mb_next_word(&inside), '/');
            found->attributes = inside;
            found->text = mb_trim(text);
            return true;
        }
    }
    return false;
}

static bool holds_number(const tag *element, double expected)
{
    double value;
    return mb_parse_number(element->text.begin, '.', &value) && value == expected;
}

static bool marks_modifier(const tag *element)
{
    return mb_equals(element->name, "metadata") &&
           ((mb_after(element->attributes, "slic3r.modifier").begin && !holds_number(element, 0)) ||
            (mb_after(element->attributes, "slic3r.volume_type").begin &&
             !mb_equals(element->text, "ModelPart")));
}

/* Scales and mirrors are the slicers' additions. A shift of the only part changes no size. */
static bool screen_amf(mb_input *input, mb_slice text)
{
    size_t objects = 0;
    size_t instances = 0;
    bool is_shifted = false;
    bool is_transformed = false;
    for (tag element; next_tag(&text, &element);) {
        if (marks_modifier(&element)) {
            return mb_refuse(input, "the slicer's modifiers and negative parts are not told from "
                                    "the rest in AMF; save the project as 3MF");
        }
        if (mb_equals(element.name, "edge")) {
            mb_notice(input, "curved triangles are read as flat ones");
        }
        objects += mb_equals(element.name, "object");
        instances += mb_equals(element.name, "instance");
        is_shifted |=
            mb_is_listed(element.name, "deltax deltay deltaz") && !holds_number(&element, 0);
        is_transformed |=
            (mb_is_listed(element.name, "rx ry rz") && !holds_number(&element, 0)) ||
            (mb_is_listed(element.name, "scale scalex scaley scalez mirrorx mirrory mirrorz") &&
             !holds_number(&element, 1));
    }
    if (is_transformed || (is_shifted && (objects > 1 || instances > 1))) {
        return mb_refuse(input, "an AMF constellation that arranges, turns or scales its objects "
                                "is not read; export the model as 3MF or STL");
    }
    if (is_shifted) {
        mb_notice(input, "the position that the AMF constellation gives the part is not applied");
    }
    return true;
}

/* Viewers normalise the axis of a rotation. Assimp does not, and so stretches the shape. */
static bool has_long_or_short_axis(const tag *element)
{
    const double rounding = 5e-3; /* of the squared length, with three digits to each number */
    const mb_slice value = mb_after(element->attributes, "rotation=");
    const char *at = value.begin;
    double numbers[4];
    for (size_t i = 0; at && i < MB_COUNT_OF(numbers); i++) {
        at = mb_parse_number(at + strspn(at, "'\", \t\r\n"), '.', &numbers[i]);
    }
    return at && numbers[3] != 0 &&
           fabs(mb_dot(mb_vec3_load(numbers), mb_vec3_load(numbers)) - 1) > rounding;
}

static bool refuse_x3d(mb_input *input, const tag *element, const char *condition)
{
    return mb_refuse(input, "the X3D node <%s> is not read%s; export the model as glTF or STL",
                     mb_show(element->name).text, condition);
}

static bool screen_x3d(mb_input *input, mb_slice text)
{
    static const char skipped_groups[] =
        "Anchor Billboard Collision LOD CADAssembly CADLayer CADPart CADFace LayerSet GeoLocation "
        "GeoTransform GeoLOD HAnimHumanoid";
    static const char skipped_shapes[] =
        "QuadSet IndexedQuadSet GeoElevationGrid NurbsCurve NurbsSet NurbsPatchSurface "
        "NurbsSweptSurface NurbsSwungSurface NurbsTrimmedSurface";
    bool follows_empty_group = false;
    for (tag element; next_tag(&text, &element);) {
        if (mb_is_listed(element.name, skipped_shapes) ||
            (mb_is_listed(element.name, skipped_groups) &&
             (!element.is_empty || mb_after(element.attributes, " USE").begin))) {
            return refuse_x3d(input, &element, "");
        }
        const bool is_group = mb_is_listed(element.name, "Group StaticGroup Switch Transform");
        if (follows_empty_group && (is_group || mb_equals(element.name, "Shape"))) {
            return refuse_x3d(input, &element, " after a group that is empty or reused with USE");
        }
        if (is_group && has_long_or_short_axis(&element)) {
            return refuse_x3d(input, &element, " with an axis of rotation whose length is not 1");
        }
        follows_empty_group |= is_group && element.is_empty;
        if (mb_is_listed(element.name, "Text ProtoInstance")) {
            mb_notice(input, "the X3D node <%s> is left out", mb_show(element.name).text);
        } else if (mb_is_listed(element.name,
                                "Sphere Cylinder Cone Arc2D ArcClose2D Circle2D Disk2D")) {
            mb_notice(input,
                      "round X3D shapes are read as coarse meshes, which are a little too small");
        }
    }
    return true;
}

bool mb_screen_xml_scene(mb_reader *reader, mb_slice text)
{
    if (mb_starts_with(text, "PK\x03\x04")) {
        return mb_refuse(&reader->input, "the file is a ZIP archive; unpack it first");
    }
    return mb_equals(reader->extension, "amf") ? screen_amf(&reader->input, text)
                                               : screen_x3d(&reader->input, text);
}
