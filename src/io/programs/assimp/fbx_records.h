/* The outline of an FBX file, text or binary: its records without their large arrays. */
#ifndef MB_PROGRAMS_ASSIMP_FBX_RECORDS_H
#define MB_PROGRAMS_ASSIMP_FBX_RECORDS_H

#include <string>
#include <vector>

struct Record {
    std::string name;
    /* As the text format has them. An array is its length, such as "*24". One of at most 16 numbers
     * also has them in a child named "a", unless it is compressed. */
    std::vector<std::string> values;
    std::vector<Record> children;

    /* Each gives an empty result if there is none. */
    const Record &child(const std::string &child_name) const;
    std::string value(size_t index) const;

    double number(size_t index, double fallback = 0) const;
};

/* A record without a name, whose children are the file's sections. */
Record parse_fbx(const std::string &file);

#endif
