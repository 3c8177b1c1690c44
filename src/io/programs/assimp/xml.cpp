#include "xml.h"

#include <expat.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>

#include "formats.h"

namespace
{

struct Parsing {
    std::deque<Element> elements;
    std::vector<Element *> open;
};

void XMLCALL on_start(void *context, const char *name, const char **attributes)
{
    Parsing &parsing = *static_cast<Parsing *>(context);
    Element &element = parsing.elements.emplace_back();
    element.name = name;
    for (; *attributes; attributes += 2) {
        element.attributes[attributes[0]] = attributes[1];
    }
    if (!parsing.open.empty()) {
        parsing.open.back()->children.push_back(&element);
    }
    parsing.open.push_back(&element);
    check_depth(static_cast<unsigned>(parsing.open.size()));
}

void XMLCALL on_text(void *context, const char *text, int length)
{
    std::string &kept = static_cast<Parsing *>(context)->open.back()->text;
    for (int i = 0; i < length; i++) {
        if (static_cast<unsigned char>(text[i]) > ' ') {
            kept += text[i];
        } else if (!kept.empty() && kept.back() != ' ') {
            kept += ' ';
        }
    }
}

void XMLCALL on_end(void *context, const char *)
{
    std::vector<Element *> &open = static_cast<Parsing *>(context)->open;
    open.back()->text.erase(open.back()->text.find_last_not_of(' ') + 1);
    open.pop_back();
}

/* A code page that Expat lacks is read as Latin-1, which can change only the objects' names. */
int XMLCALL on_unknown_encoding(void *, const char *, XML_Encoding *encoding)
{
    std::iota(std::begin(encoding->map), std::end(encoding->map), 0);
    return XML_STATUS_OK;
}

void write_escaped(const std::string &text, std::string &xml)
{
    for (const char c : text) {
        if (c == '<' || c == '&' || c == '"') {
            xml += "&#" + std::to_string(c) + ';';
        } else {
            xml += c;
        }
    }
}

void write_element(const Element &element, std::string &xml)
{
    xml += '<' + element.name;
    for (const auto &[key, value] : element.attributes) {
        xml += ' ' + key + "=\"";
        write_escaped(value, xml);
        xml += '"';
    }
    xml += '>';
    if (element.children.empty()) {
        write_escaped(element.text, xml);
    }
    for (const Element *child : element.children) {
        write_element(*child, xml);
    }
    xml += "</" + element.name + '>';
}

} // namespace

std::string Element::attribute(const std::string &key, const std::string &fallback) const
{
    const auto found = attributes.find(key);
    return found == attributes.end() ? fallback : found->second;
}

const Element &Element::child(const std::string &child_name) const
{
    static const Element nothing{};
    const auto found = std::find_if(children.begin(), children.end(),
                                    [&](const Element *each) { return each->name == child_name; });
    return found == children.end() ? nothing : **found;
}

void Element::allow(const std::string &kept, const std::string &ignored)
{
    const auto is_removed = [&](const Element *each) {
        const bool is_kept = is_listed(each->name, kept);
        if (!is_kept && !is_listed(each->name, ignored)) {
            refuse_feature('<' + each->name + "> in <" + name + '>');
        }
        return !is_kept;
    };
    children.erase(std::remove_if(children.begin(), children.end(), is_removed), children.end());
}

std::string Element::to_xml() const
{
    std::string xml = R"(<?xml version="1.0" encoding="UTF-8"?>)";
    write_element(*this, xml);
    return xml;
}

std::deque<Element> parse_xml(const std::string &file, const std::string &root)
{
    constexpr size_t block = 1 << 30; /* Expat takes an int */
    if (file.compare(0, 4, "PK\3\4") == 0) {
        mb::refuse("the file is a ZIP archive; unpack it first");
    }
    Parsing parsing;
    XML_Parser parser = XML_ParserCreate(nullptr);
    XML_SetUserData(parser, &parsing);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_text);
    XML_SetUnknownEncodingHandler(parser, on_unknown_encoding, nullptr);
    size_t at = file.find_first_not_of(" \t\r\n"); /* XML allows none before its declaration */
    for (bool is_last = false; !is_last && at < file.size(); at += block) {
        is_last = file.size() - at <= block;
        const auto size = static_cast<int>(is_last ? file.size() - at : block);
        const bool is_parsed = XML_Parse(parser, &file[at], size, is_last) == XML_STATUS_OK;
        const bool is_padding = !is_parsed && !parsing.elements.empty() && parsing.open.empty() &&
                                XML_GetErrorCode(parser) != XML_ERROR_JUNK_AFTER_DOC_ELEMENT;
        if (!is_parsed && !is_padding) {
            mb::fail("line " + std::to_string(XML_GetCurrentLineNumber(parser)) +
                     ": the XML is malformed: " + XML_ErrorString(XML_GetErrorCode(parser)));
        }
    }
    XML_ParserFree(parser);
    if (parsing.elements.empty() || parsing.elements[0].name != root) {
        mb::fail("the XML does not begin with <" + root + '>');
    }
    return std::move(parsing.elements);
}

std::vector<double> parse_numbers(const Element &owner, const std::string &text, size_t count)
{
    std::vector<double> numbers;
    for (size_t at = 0; (at = text.find_first_not_of(' ', at)) != std::string::npos;) {
        char *end;
        numbers.push_back(std::strtod(&text[at], &end));
        if ((*end != ' ' && *end != '\0') || end == &text[at] || !std::isfinite(numbers.back())) {
            mb::fail('<' + owner.name + "> has '" + text.substr(at, 20) + "' in place of a number");
        }
        at = static_cast<size_t>(end - text.data());
    }
    if (count != 0 && numbers.size() != count) {
        mb::fail('<' + owner.name + "> has " + std::to_string(numbers.size()) +
                 " numbers in place of " + std::to_string(count));
    }
    return numbers;
}

std::string with_unit_axis(const Element &owner, const std::string &rotation)
{
    const std::vector<double> n = parse_numbers(owner, rotation, 4);
    const double length = std::hypot(n[0], n[1], n[2]);
    if (n[3] == 0) {
        return "0 0 1 0";
    }
    if (length == 0) {
        mb::fail('<' + owner.name + "> turns about an axis of length 0");
    }
    char text[100];
    std::snprintf(text, sizeof text, "%.9g %.9g %.9g %.9g", n[0] / length, n[1] / length,
                  n[2] / length, n[3]);
    return text;
}
