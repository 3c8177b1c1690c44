/* Formats that are recognized only to tell the user how to convert them. */
#include "io/read/reader.h"

#define WKT_ADVICE                                                                                 \
    "WKT (well-known text) geometry is not read; export its vertices as CSV, with x and y in "     \
    "columns of their own"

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

static mb_evidence recognize_wkt(const mb_reader *reader)
{
    static const char keywords[] =
        "point linestring polygon multipoint multilinestring multipolygon geometrycollection srid";
    const mb_slice head = reader->input.unread;
    const mb_slice keyword = mb_before(mb_before(mb_first_word(head), '('), '=');
    return mb_is_listed(keyword, keywords) && holds_wkt(mb_first_statement(head)) ? MB_CERTAIN
                                                                                  : MB_NO_EVIDENCE;
}

/* glTF is JSON too, and always has an asset. */
static mb_evidence recognize_geojson(const mb_reader *reader)
{
    const mb_slice head = reader->input.unread;
    const bool is_geojson =
        mb_starts_with(mb_first_word(head), "{") && !mb_after(head, "\"asset\"").begin &&
        (mb_after(head, "\"coordinates\"").begin || mb_after(head, "\"FeatureCollection\"").begin ||
         mb_after(head, "\"Topology\"").begin);
    return is_geojson ? MB_CERTAIN : MB_NO_EVIDENCE;
}

const mb_format mb_refused_formats[] = {

#if !MB_HAVE_LASZIP
    {.extensions = "laz", .refusal = MB_LAZ_ADVICE},
#endif
    {.extensions = "iges igs",
     .refusal = "IGES is not read; export the part as STEP from your CAD program"},
    {.extensions = "geojson topojson",
     .recognize = recognize_geojson,
     .refusal =
         "GeoJSON is not read; export the vertices as CSV, in a projected system such as UTM"},
    {.extensions = "wkt", .recognize = recognize_wkt, .refusal = WKT_ADVICE},
    {.extensions = "dwg", .refusal = "DWG is not read; export the drawing as DXF"},
    {.extensions = "vtk vtu vtp",
     .signatures = {"# vtk DataFile"},
     .refusal = "VTK is not read; export the data as PLY, STL or CSV"},
    {.extensions = "msh",
     .signatures = {"$MeshFormat"},
     .refusal = "MSH is not read; export the mesh as STL or PLY"},
    {.extensions = "drc",
     .signatures = {"DRACO\x02"},
     .refusal = "Draco is read only inside glTF; run: draco_decoder -i FILE -o FILE.ply"},
    {.extensions = "e57",
     .signatures = {"ASTM-E57"},
     .refusal = "E57 is not read; export the scan as PLY or text from your scanner's software"},
    {.extensions = "xlsx xls ods", .refusal = "spreadsheets are not read; save the sheet as CSV"},
    {.extensions = "gz",
     .signatures = {"\x1F\x8B\x08"},
     .refusal = "the file is compressed; unpack it, or run: gzip -dc FILE | minbox COMMAND -"},
    {.extensions = "zip npz", .refusal = "the file is an archive; unpack it first"},
    {.extensions = NULL}};
