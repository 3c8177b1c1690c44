/* Finds a file's format. A name that the user gives decides. Then comes a signature in the file,
 * then the extension, then a look at the contents. */
#include "reader.h"

static const struct {
    const char *names;
    const char *advice;
} refused_formats[] = {
    {"laz", MB_LAZ_ADVICE},
    {"step stp iges igs",
     "STEP and IGES files hold curved surfaces, not points; export a fine mesh as STL from your "
     "CAD program, or run: gmsh part.step -2 -o part.stl"},
    {"e57", "E57 is not read; export the scan as PLY or text from your scanner's software"},
    {"xlsx xls ods", "spreadsheets are not read; save the sheet as CSV"},
    {"gz", "the file is compressed; unpack it, or run: gzip -dc FILE | minbox COMMAND -"},
    {"zip npz", "the file is an archive; unpack it first"}};

static const struct {
    const char *start;
    const char *name;
} signatures[] = {{"LASF", "las"},          {"\x93NUMPY", "npy"},   {"glTF\x02", "glb"},
                  {"ISO-10303-21", "step"}, {"\x1F\x8B\x08", "gz"}, {"ASTM-E57", "e57"},
                  {"Kaydara FBX", "fbx"}};

static const char *advice_for(mb_span name)
{
    for (size_t i = 0; i < MB_COUNT_OF(refused_formats); i++) {
        if (mb_is_listed(name, refused_formats[i].names)) {
            return refused_formats[i].advice;
        }
    }
    return NULL;
}

/* The start of the first line that is neither blank nor a comment. */
static mb_span first_statement(mb_span head)
{
    mb_skip_blanks(&head);
    while (mb_starts_with(head, "#")) {
        head.begin += strcspn(head.begin, "\r\n");
        mb_skip_blanks(&head);
    }
    return (mb_span){head.begin, head.begin + strcspn(head.begin, "\r\n")};
}

static bool has_line_starting(mb_span head, const char *words)
{
    for (mb_span line = first_statement(head); !mb_is_empty(line); line = first_statement(head)) {
        head.begin = line.end;
        if (mb_is_listed(mb_next_word(&line), words)) {
            return true;
        }
    }
    return false;
}

/* Returns a format's name, or NULL. */
static const char *name_by_signature(mb_span head)
{
    for (size_t i = 0; i < MB_COUNT_OF(signatures); i++) {
        if (strncmp(head.begin, signatures[i].start, strlen(signatures[i].start)) == 0) {
            return signatures[i].name;
        }
    }
    mb_span line = first_statement(head);
    const mb_span word = mb_next_word(&line);
    if (mb_equals(word, "ply") && has_line_starting(head, "end_header")) {
        return "ply";
    }
    if (mb_is_listed(word, "version fields") && has_line_starting(head, "fields")) {
        return "pcd";
    }
    if (mb_equals(word, "solid") && has_line_starting(head, "facet")) {
        return "stl";
    }
    const mb_span second = mb_next_word(&line);
    return mb_is_off_keyword(word) &&
                   (mb_is_empty(second) || mb_is_digit(*second.begin) || *second.begin == '#')
               ? "off"
               : NULL;
}

static const char *name_by_contents(const mb_input *input)
{
    const mb_span head = input->unread;
    mb_span line = first_statement(head);
    const mb_span word = mb_next_word(&line);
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
    if (mb_starts_with(word, "{")) {
        return "gltf";
    }
    return mb_is_obj_keyword(word) && has_line_starting(head, "v") ? "obj" : "text";
}

static mb_span guess_name(mb_reader *reader, bool is_binary_stl)
{
    const mb_span extension = mb_extension_of(reader->path);
    const char *name = is_binary_stl ? "stl" : name_by_signature(reader->input.unread);
    if (name) {
        return mb_span_of(name);
    }
    if (mb_format_named(extension) != MINBOX_FORMAT_UNKNOWN || advice_for(extension)) {
        return extension;
    }
    name = name_by_contents(&reader->input);
    return mb_span_of(name ? name : "");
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
    reader->extension = given ? mb_span_of(given) : guess_name(reader, is_binary_stl);
    reader->outcome.report.format = mb_format_named(reader->extension);
    if (reader->outcome.report.format != MINBOX_FORMAT_UNKNOWN) {
        return !mb_failed(input);
    }
    if (advice_for(reader->extension)) {
        return mb_fail_with(input, MINBOX_ERROR_UNSUPPORTED, advice_for(reader->extension));
    }
    if (given) {
        return mb_fail(
            input,
            MB_OPTION(format) ": '%s' is none of text, obj, stl, ply, off, pcd, las, npy, gltf, "
                              "glb, 3mf or another extension that is read",
            mb_show(reader->extension).text);
    }
    return mb_fail(input,
                   "byte 0: binary data in no known format; name it with " MB_OPTION(format));
}
