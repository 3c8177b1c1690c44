#include "fbx_records.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string_view>

#include "formats.h"

namespace
{

constexpr size_t most_values = 16; /* of a record: enough for a matrix */

/* Assimp blames an older file's syntax. */
void check_version(unsigned long version)
{
    if (version < 7100) {
        mb::refuse("this is FBX " + std::to_string(version / 1000) + '.' +
                   std::to_string(version / 100 % 10) +
                   ", and only FBX 7.1 (2011) and later are read; export it again in a newer "
                   "version, or as glTF");
    }
}

/* ---- Text: `Name: value, "value" { records }` ---- */

void parse_text(std::string_view &rest, Record &parent, unsigned depth)
{
    check_depth(depth);
    const auto take = [&](size_t count) {
        const std::string_view taken = rest.substr(0, count);
        rest.remove_prefix(taken.size());
        return taken;
    };
    for (std::string_view word; take(rest.find_first_not_of(" \t\r\n,")), !rest.empty();) {
        const char first = rest[0];
        if (first == ';') {
            take(rest.find_first_of("\r\n"));
            continue;
        }
        word = first == '"' ? (take(1), take(rest.find('"')))
                            : take(rest.find_first_of(" \t\r\n,:{}"));
        const char stop =
            first == '"' || word.empty() || rest.substr(0, 1) == ":" ? take(1).data()[0] : ' ';
        if (stop == '}') {
            return;
        }
        if (stop == ':') {
            parent.children.push_back({std::string(word), {}, {}});
        } else if (parent.children.empty()) {
            mb::fail("the file is no FBX: a value comes before any name");
        } else if (stop == '{') {
            parse_text(rest, parent.children.back(), depth + 1);
        } else if (parent.children.back().values.size() < most_values) {
            parent.children.back().values.emplace_back(word);
        }
    }
}

/* ---- Binary ---- */

struct Cursor {
    std::string_view file;
    uint64_t at;
    size_t offset_size; /* 8 from version 7.5 on */

    std::string_view take(uint64_t count)
    {
        if (at > file.size() || count > file.size() - at) {
            mb::fail("the FBX file ends inside a record; it is truncated or garbled");
        }
        at += count;
        return file.substr(at - count, count);
    }

    uint64_t whole(size_t size)
    {
        const std::string_view bytes = take(size);
        uint64_t value = 0;
        while (size-- > 0) {
            value = value << 8 | static_cast<unsigned char>(bytes[size]);
        }
        return value;
    }

    template <typename Real, typename Bits> std::string real()
    {
        const auto bits = static_cast<Bits>(whole(sizeof(Bits)));
        Real value;
        std::memcpy(&value, &bits, sizeof value);
        char text[32];
        std::snprintf(text, sizeof text, "%.17g", value);
        return text;
    }
};

std::string parse_array(Cursor &cursor, char type, Record &record)
{
    const uint64_t count = cursor.whole(4);
    const bool is_compressed = cursor.whole(4) != 0;
    Cursor items = {cursor.take(cursor.whole(4)), 0, 0};
    if (type == 'd' && !is_compressed && count <= most_values) {
        record.children.push_back({"a", {}, {}});
        for (uint64_t i = 0; i < count; i++) {
            record.children.back().values.push_back(items.real<double, uint64_t>());
        }
    }
    return '*' + std::to_string(count);
}

std::string parse_value(Cursor &cursor, Record &record)
{
    switch (const char type = cursor.take(1)[0]) {
    case 'B':
    case 'C':
        return std::to_string(cursor.whole(1));
    case 'Y':
        return std::to_string(static_cast<int16_t>(cursor.whole(2)));
    case 'I':
        return std::to_string(static_cast<int32_t>(cursor.whole(4)));
    case 'L':
        return std::to_string(static_cast<int64_t>(cursor.whole(8)));
    case 'F':
        return cursor.real<float, uint32_t>();
    case 'D':
        return cursor.real<double, uint64_t>();
    case 'R':
        cursor.take(cursor.whole(4));
        return "";
    case 'S': { /* an object's name is "name\0\1Class" here, and "Class::name" in text */
        const std::string text(cursor.take(cursor.whole(4)));
        const size_t gap = text.find(std::string("\0\1", 2));
        return gap == std::string::npos ? text : text.substr(gap + 2) + "::" + text.substr(0, gap);
    }
    default:
        return parse_array(cursor, type, record);
    }
}

/* A list of records ends at `end`, or with one that is all zeros. */
void parse_binary(Cursor &cursor, uint64_t end, Record &parent, unsigned depth)
{
    check_depth(depth);
    while (cursor.at < end) {
        const uint64_t record_end = cursor.whole(cursor.offset_size);
        if (record_end == 0) {
            return;
        }
        const uint64_t count = cursor.whole(cursor.offset_size);
        cursor.whole(cursor.offset_size); /* the size of the values */
        Record record = {std::string(cursor.take(cursor.whole(1))), {}, {}};
        for (uint64_t i = 0; i < count; i++) {
            record.values.push_back(parse_value(cursor, record));
        }
        parse_binary(cursor, record_end, record, depth + 1);
        cursor.at = std::max(cursor.at, record_end);
        parent.children.push_back(std::move(record));
    }
}

} // namespace

const Record &Record::child(const std::string &child_name) const
{
    static const Record nothing{};
    const auto found = std::find_if(children.begin(), children.end(),
                                    [&](const Record &each) { return each.name == child_name; });
    return found == children.end() ? nothing : *found;
}

std::string Record::value(size_t index) const
{
    return index < values.size() ? values[index] : "";
}

double Record::number(size_t index, double fallback) const
{
    return index < values.size() ? std::strtod(values[index].c_str(), nullptr) : fallback;
}

Record parse_fbx(const std::string &file)
{
    Record root;
    if (file.rfind("Kaydara FBX", 0) == 0) {
        Cursor cursor = {file, 23, 4}; /* after the signature */
        const auto version = static_cast<unsigned long>(cursor.whole(4));
        check_version(version);
        cursor.offset_size = version >= 7500 ? 8 : 4;
        parse_binary(cursor, file.size(), root, 0);
    } else {
        std::string_view rest = file;
        rest.remove_prefix(file.rfind("\xEF\xBB\xBF", 0) == 0 ? 3 : 0);
        parse_text(rest, root, 0);
        const std::string version = root.child("FBXHeaderExtension").child("FBXVersion").value(0);
        if (!version.empty()) {
            check_version(std::strtoul(version.c_str(), nullptr, 10));
        }
    }
    return root;
}
