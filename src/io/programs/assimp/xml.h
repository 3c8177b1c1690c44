/* An XML document as a tree that can be pruned and written out again. Assimp then meets no comment,
 * entity, other encoding or unusual white space, some of which it would misread. */
#ifndef MB_PROGRAMS_ASSIMP_XML_H
#define MB_PROGRAMS_ASSIMP_XML_H

#include <deque>
#include <map>
#include <string>
#include <vector>

struct Element {
    std::string name;
    std::map<std::string, std::string> attributes;
    std::string text;                /* trimmed, with single spaces */
    std::vector<Element *> children; /* several parents may come to share one */

    std::string attribute(const std::string &key, const std::string &fallback = "") const;

    /* The first child of this name, or an element with nothing in it. */
    const Element &child(const std::string &child_name) const;

    /* Removes the children that `ignored` lists, and refuses those that neither list has. The lists
     * are as for is_listed(). */
    void allow(const std::string &kept, const std::string &ignored);

    std::string to_xml() const;
};

/* All elements in the file's order, so the first is the root. Fails unless that has this name. */
std::deque<Element> parse_xml(const std::string &file, const std::string &root);

/* Fails unless the text holds only numbers, and `count` of them if that is not 0. */
std::vector<double> parse_numbers(const Element &owner, const std::string &text, size_t count = 0);

/* For an axis and an angle. Assimp needs an axis of length 1, or it stretches the shape. */
std::string with_unit_axis(const Element &owner, const std::string &rotation);

#endif
