/* Finds a file's format. A name that the user gives decides. Then comes a signature in the file,
 * then the extension, then a look at the contents. */
#include "reader.h"

#define WKT_ADVICE                                                                                 \
    "WKT (well-known text) geometry is not read; export its vertices as CSV, with x and y in "     \
    "columns of their own"

static const struct {
    const char *names;
    const char *advice;
} refused_formats[] = {
    {"laz", MB_LAZ_ADVICE},
    {"step stp iges igs",
     "STEP and IGES files hold curved surfaces, not points; export a fine mesh as STL from your "
     "CAD program, or run: gmsh part.step -2 -clcurv 100 -o part.stl (gmsh converts inches to "
     "millimetres, and without -clcurv its round parts come out too small)"},
    {"geojson topojson",
     "GeoJSON is not read; export the vertices as CSV, in a projected system such as UTM"},
    {"wkt", WKT_ADVICE},
    {"dwg", "DWG is not read; export the drawing as DXF"},
    {"vtk vtu vtp", "VTK is not read; export the data as PLY, STL or CSV"},
    {"msh", "MSH is not read; export the mesh as STL or PLY"},
    {"drc", "Draco is read only inside glTF; run: draco_decoder -i FILE -o FILE.ply"},
    {"e57", "E57 is not read; export the scan as PLY or text from your scanner's software"},
    {"xlsx xls ods", "spreadsheets are not read; save the sheet as CSV"},
    {"gz", "the file is compressed; unpack it, or run: gzip -dc FILE | minbox COMMAND -"},
    {"zip npz", "the file is an archive; unpack it first"}};

static const struct {
    const char *start;
    const char *name;
} signatures[] = {{"LASF", "las"},           {"\x93NUMPY", "npy"},   {"glTF\x02", "glb"},
                  {"ISO-10303-21", "step"},  {"\x1F\x8B\x08", "gz"}, {"ASTM-E57", "e57"},
                  {"Kaydara FBX", "fbx"},    {"glTF\x01", "glb"},    {"AutoCAD Binary DXF", "dxf"},
                  {"# vtk DataFile", "vtk"}, {"$MeshFormat", "msh"}, {"DRACO\x02", "drc"}};

static const char wkt_keywords[] =
    "point linestring polygon multipoint multilinestring multipolygon geometrycollection srid";

static const char *advice_for(mb_slice name)
{
    for (size_t i = 0; i < MB_COUNT_OF(refused_formats); i++) {
        if (mb_is_listed(name, refused_formats[i].names)) {
            return refused_formats[i].advice;
        }
    }
    return NULL;
}

/* The start of the first line that is neither blank nor a comment. */
static mb_slice first_statement(mb_slice head)
{
    mb_skip_blanks(&head);
    while (mb_starts_with(head, "#")) {
        head.begin += strcspn(head.begin, "\r\n");
        mb_skip_blanks(&head);
    }
    return (mb_slice){head.begin, head.begin + strcspn(head.begin, "\r\n")};
}

static bool has_line_starting(mb_slice head, const char *words)
{
    for (mb_slice line = first_statement(head); !mb_is_empty(line); line = first_statement(head)) {
        head.begin = line.end;
        if (mb_is_listed(mb_next_word(&line), words)) {
            return true;
        }
    }
    return false;
}

/* Such as "POINT (1 2)" and "MULTIPOLYGON Z (((", but not a column called "point (mm)". */
static bool holds_wkt(mb_slice text)
{
    static const char *const shapes[] = {"point", "linestring", "polygon"};
    for (size_t i = 0; i < MB_COUNT_OF(shapes); i++) {
        for (mb_slice rest = mb_after(text, shapes[i]); rest.begin;
             rest = mb_after(rest, shapes[i])) {
            const char *const open = rest.begin + strspn(rest.begin, " ZMzm");
            const char *const number = open + strspn(open, "( -");
            if (*open == '(' && mb_is_digit(*number) &&
                number[strspn(number, "0123456789.eE+-")] == ' ') {
                return true;
            }
        }
    }
    return false;
}

void mb_blame_wkt(mb_input *input)
{
    if (input->outcome->status == MINBOX_ERROR_FORMAT && holds_wkt(input->unread)) {
        input->outcome->status = MINBOX_OK;
        mb_refuse(input, WKT_ADVICE);
    }
}

static bool is_geojson(mb_slice head)
{
    return !mb_after(head, "\"asset\"").begin &&
           (mb_after(head, "\"coordinates\"").begin ||
            mb_after(head, "\"FeatureCollection\"").begin || mb_after(head, "\"Topology\"").begin);
}

/* Returns a format's name, or NULL. */
static const char *name_by_signature(mb_slice head)
{
    for (size_t i = 0; i < MB_COUNT_OF(signatures); i++) {
        if (strncmp(head.begin, signatures[i].start, strlen(signatures[i].start)) == 0) {
            return signatures[i].name;
        }
    }
    mb_slice line = first_statement(head);
    const mb_slice word = mb_next_word(&line);
    if (mb_equals(word, "ply") && has_line_starting(head, "end_header")) {
        return "ply";
    }
    if (mb_is_listed(word, "version fields") && has_line_starting(head, "fields")) {
        return "pcd";
    }
    if (mb_equals(word, "solid") && has_line_starting(head, "facet")) {
        return "stl";
    }
    if (mb_looks_like_ptx(head)) {
        return "ptx";
    }
    if (mb_starts_with(word, "{") && is_geojson(head)) {
        return "geojson";
    }
    if (mb_is_listed(mb_before(mb_before(word, '('), '='), wkt_keywords) &&
        holds_wkt(first_statement(head))) {
        return "wkt";
    }
    const mb_slice second = mb_next_word(&line);
    return mb_is_off_keyword(word) &&
                   (mb_is_empty(second) || mb_is_digit(*second.begin) || *second.begin == '#')
               ? "off"
               : NULL;
}

static const char *name_by_contents(const mb_input *input)
{
    const mb_slice head = input->unread;
    mb_slice line = first_statement(head);
    const mb_slice word = mb_next_word(&line);
    if (mb_starts_with(head, "PK\x03\x04")) {
        return "3mf";
    }
    if (mb_is_listed(word, "ply")) {
        return "ply";
    }
    if (!mb_looks_like_text(head)) {
        /* Binary STL has no signature, so in a pipe it is what remains. */
        return input->size == MB_UNKNOWN_SIZE || mb_starts_with(head, "solid") ? "stl" : NULL;
    }
    if (mb_is_listed(word, "0 999") && has_line_starting(head, "SECTION")) {
        return "dxf";
    }
    if (mb_starts_with(word, "{")) {
        return "gltf";
    }
    return mb_is_obj_keyword(word) && has_line_starting(head, "v") ? "obj" : "text";
}

static mb_slice guess_name(mb_reader *reader, bool is_binary_stl)
{
    const mb_slice extension = mb_extension_of(reader->path);
    const char *name = is_binary_stl ? "stl" : name_by_signature(reader->input.unread);
    if (name) {
        return mb_slice_of(name);
    }
    if (mb_format_named(extension) != MINBOX_FORMAT_UNKNOWN || advice_for(extension)) {
        return extension;
    }
    name = name_by_contents(&reader->input);
    /* Anything may be called .bin, so KITTI is only what remains. */
    return mb_slice_of(name ? name : mb_equals(extension, "bin") ? "kitti" : "");
}

bool mb_detect_format(mb_reader *reader)
{
    mb_input *const input = &reader->input;
    const char *const given = reader->options.format;
    if (!mb_peek(input, 1)) {
        return mb_fail_with(input, MINBOX_ERROR_EMPTY, "the file is empty");
    }
    const bool is_binary_stl = mb_has_binary_stl_size(input);
    if (!is_binary_stl) {
        mb_start_text(input);
    }
    reader->extension = given ? mb_slice_of(mb_equals(mb_slice_of(given), "bin") ? "kitti" : given)
                              : guess_name(reader, is_binary_stl);
    reader->outcome.report.format = mb_format_named(reader->extension);
    if (reader->outcome.report.format != MINBOX_FORMAT_UNKNOWN) {
        return !mb_failed(input);
    }
    if (advice_for(reader->extension)) {
        return mb_fail_with(input, MINBOX_ERROR_UNSUPPORTED, advice_for(reader->extension));
    }
    if (given) {
        return mb_fail(input,
                       MB_OPTION(format) ": '%s' is none of text, obj, stl, ply, off, pcd, las, "
                                         "ptx, kitti, npy, gltf, "
                                         "glb, 3mf or another extension that is read",
                       mb_show(reader->extension).text);
    }
    return mb_fail(input,
                   "byte 0: binary data in no known format; name it with " MB_OPTION(format));
}
