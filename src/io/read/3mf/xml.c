/* The only file that knows expat. It runs without namespace processing, since some programs use
 * prefixes that they never declare. */
#include <expat.h>

#include "3mf.h"

enum {
    MAX_DEPTH = 64,
    MAX_TAG_BYTES = 4 << 20, /* expat scans an unfinished tag again with every block */
    BLOCK_BYTES = 1 << 17
};

struct mb_xml {
    XML_Parser parser;
    mb_input *input;
    char path[160]; /* for messages */
    mb_xml_client client;
    char prefix[64]; /* of the root element, with its colon */
    size_t prefix_length;
    int states[MAX_DEPTH + 1];
    size_t depth;
    char text[64]; /* since the last start tag */
    size_t text_length;
    size_t quiet_bytes; /* since a handler was last called */
};

static bool fail_at_line(const mb_xml *xml, const char *problem)
{
    return mb_fail(xml->input, "%s, line %" PRIu64 ": %s", xml->path,
                   (uint64_t)XML_GetCurrentLineNumber(xml->parser), problem);
}

bool mb_xml_fail(const mb_xml_element *element, const char *problem)
{
    return fail_at_line(element->xml, problem);
}

static void after_handler(mb_xml *xml)
{
    xml->quiet_bytes = 0;
    if (mb_failed(xml->input)) {
        XML_StopParser(xml->parser, XML_FALSE);
    }
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes)
{
    mb_xml *const xml = context;
    xml->text_length = 0;
    if (xml->depth == MAX_DEPTH) {
        fail_at_line(xml, "elements nest deeper than the limit of 64");
    } else {
        const char *const colon = xml->depth == 0 ? strchr(name, ':') : NULL;
        if (colon && (size_t)(colon - name) < sizeof xml->prefix) {
            xml->prefix_length = (size_t)(colon - name) + 1;
            memcpy(xml->prefix, name, xml->prefix_length);
        }
        const bool has_prefix = strncmp(name, xml->prefix, xml->prefix_length) == 0;
        const mb_xml_element element = {xml, has_prefix ? name + xml->prefix_length : name,
                                        attributes};
        const int parent = xml->states[xml->depth++];
        xml->states[xml->depth] = parent == MB_XML_SKIP
                                      ? MB_XML_SKIP
                                      : xml->client.start(xml->client.context, parent, &element);
    }
    after_handler(xml);
}

static void XMLCALL on_end(void *context, const char *name)
{
    mb_xml *const xml = context;
    (void)name;
    if (!mb_failed(xml->input)) {
        const int state = xml->states[xml->depth--];
        if (state != MB_XML_SKIP && xml->client.end) {
            xml->client.end(xml->client.context, state,
                            mb_trim((mb_slice){xml->text, xml->text + xml->text_length}));
        }
        after_handler(xml);
    }
}

static void XMLCALL on_other(void *context, const char *text, int length)
{
    mb_xml *const xml = context;
    for (int i = 0; i < length && xml->text_length < sizeof xml->text; i++) {
        xml->text[xml->text_length++] = text[i];
    }
    xml->quiet_bytes = 0;
}

/* Without a document type there are no entities to expand or to fetch. */
static void XMLCALL on_document_type(void *context, const char *name, const char *system_id,
                                     const char *public_id, int has_subset)
{
    (void)name;
    (void)system_id;
    (void)public_id;
    (void)has_subset;
    fail_at_line(context, "3MF does not allow a DOCTYPE or entities");
    after_handler(context);
}

static bool feed(mb_3mf *package, mb_3mf_part *part, mb_xml *xml)
{
    for (size_t count = 1; count > 0;) {
        void *const buffer = XML_GetBuffer(xml->parser, BLOCK_BYTES);
        count = BLOCK_BYTES;
        if (!buffer) {
            return mb_fail_memory(xml->input);
        }
        if (!mb_3mf_read_part(package, part, buffer, &count)) {
            return false;
        }
        xml->quiet_bytes += count;
        if (XML_ParseBuffer(xml->parser, (int)count, count == 0) != XML_STATUS_OK) {
            char problem[160];
            snprintf(problem, sizeof problem, "the XML is malformed: %s",
                     XML_ErrorString(XML_GetErrorCode(xml->parser)));
            return fail_at_line(xml, problem);
        }
        if (xml->quiet_bytes > MAX_TAG_BYTES) {
            return fail_at_line(xml, "a tag or comment is longer than the limit of 4 MiB");
        }
    }
    return true;
}

static bool parse(mb_3mf *package, mb_3mf_part *part, mb_xml *xml)
{
    xml->parser = XML_ParserCreate(NULL);
    if (!xml->parser) {
        return mb_fail_memory(xml->input);
    }
    XML_SetUserData(xml->parser, xml);
    XML_SetElementHandler(xml->parser, on_start, on_end);
    XML_SetDefaultHandlerExpand(xml->parser, on_other);
    XML_SetStartDoctypeDeclHandler(xml->parser, on_document_type);
    const bool parsed = feed(package, part, xml);
    XML_ParserFree(xml->parser);
    return parsed;
}

bool mb_parse_xml(mb_3mf *package, const char *path, mb_xml_client client)
{
    mb_xml xml = {.input = package->scene.input, .client = client, .states = {MB_XML_TOP}};
    snprintf(xml.path, sizeof xml.path, "%s", path);
    mb_3mf_part part;
    if (!mb_3mf_open_part(package, path, &part)) {
        return false;
    }
    part.path = xml.path; /* the caller's may move */
    const bool parsed = parse(package, &part, &xml);
    mb_3mf_close_part(&part);
    return parsed;
}

const char *mb_xml_attribute(const mb_xml_element *element, const char *name)
{
    for (const char **at = element->attributes; *at; at += 2) {
        const char *const compared = name[0] == ':' ? strchr(*at, ':') : *at;
        if (compared && compared[0] == name[0] && strcmp(compared, name) == 0) {
            return at[1];
        }
    }
    return NULL;
}

mb_slice mb_xml_value(const mb_xml_element *element, const char *name)
{
    const char *const value = mb_xml_attribute(element, name);
    return mb_trim(mb_slice_of(value ? value : ""));
}

static bool fail_attribute(const mb_xml_element *element, const char *name, const char *expected)
{
    char problem[200];
    snprintf(problem, sizeof problem, "the %s of <%s> must be %s, not '%s'", name,
             mb_show(mb_slice_of(element->name)).text, expected,
             mb_show(mb_xml_value(element, name)).text);
    return mb_xml_fail(element, problem);
}

bool mb_xml_count(const mb_xml_element *element, const char *name, uint64_t *count)
{
    return mb_parse_count(mb_xml_value(element, name), count) ||
           fail_attribute(element, name, "a whole number");
}

bool mb_xml_real(const mb_xml_element *element, const char *name, double *value)
{
    return (mb_parse_real(mb_xml_value(element, name), value) && isfinite(*value)) ||
           fail_attribute(element, name, "a finite number");
}
