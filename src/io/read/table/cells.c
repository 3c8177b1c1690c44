#include "cells.h"

enum { LONGEST_ODD_NUMBER = 128 }; /* bytes, for a number that needs cleaning up */

/* The closing quote. Two quotes in a row stand for one. */
static const char *find_closing_quote(mb_slice text)
{
    for (const char *c = text.begin; c < text.end; c++) {
        if (*c == '"' && (c + 1 == text.end || *++c != '"')) {
            return c - (*c != '"');
        }
    }
    return NULL;
}

bool mb_next_cell(mb_row *row, mb_slice *cell)
{
    mb_skip_padding(row);
    if (row->is_done || (row->delimiter == ' ' && mb_is_empty(row->rest))) {
        return false;
    }
    const char *const start = row->rest.begin;
    const char *closing = NULL;
    if (start < row->rest.end && *start == '"') {
        closing = find_closing_quote((mb_slice){start + 1, row->rest.end});
        row->has_open_quote = !closing;
        row->rest.begin = closing ? closing : row->rest.end;
    }
    const char *end = row->rest.begin;
    while (end < row->rest.end && *end != row->delimiter &&
           !(row->delimiter == ' ' && mb_is_blank(*end))) {
        end++;
    }
    row->is_done = end == row->rest.end;
    row->rest.begin = end + !row->is_done;
    *cell = mb_trim((mb_slice){start, end});
    if (closing && cell->end == closing + 1) {
        *cell = mb_trim((mb_slice){start + 1, closing});
    }
    return true;
}

bool mb_next_name(mb_row *row, mb_slice *name)
{
    if (!mb_next_cell(row, name)) {
        return false;
    }
    mb_slice rest = mb_trim(row->rest);
    if (row->delimiter == ' ' && (mb_starts_with(rest, "(") || mb_starts_with(rest, "["))) {
        mb_next_bracketed(&rest);
        name->end = rest.begin + !mb_is_empty(rest);
        row->rest.begin = name->end;
    }
    return true;
}

bool mb_is_quoted(mb_slice cell, mb_slice line)
{
    while (cell.begin > line.begin && mb_is_blank(cell.begin[-1])) {
        cell.begin--;
    }
    return cell.begin > line.begin && cell.begin[-1] == '"';
}

mb_slice mb_unescape(mb_slice label, char text[MB_READ_MAX_LABEL + 1])
{
    size_t length = 0;
    for (const char *c = label.begin; c < label.end && length <= MB_READ_MAX_LABEL; c++) {
        text[length++] = *c;
        c += *c == '"' && c + 1 < label.end && c[1] == '"';
    }
    return (mb_slice){text, text + length};
}

bool mb_is_summary(mb_slice cell)
{
    return !mb_is_empty(cell) && mb_is_letter(*cell.begin) &&
           (mb_is_listed(cell, "total totals subtotal sum summe average mean") ||
            mb_equals(cell, "grand total"));
}

mb_slice mb_comment_text(mb_slice line)
{
    static const char *const spreadsheet_errors[] = {"#N/A",   "#VALUE!", "#DIV/0!", "#REF!",
                                                     "#NAME?", "#NUM!",   "#NULL!"};
    const mb_slice none = {NULL, NULL};
    mb_skip_blanks(&line);
    line.begin += mb_starts_with(line, "\"#");
    if (mb_is_empty(line) ||
        !(*line.begin == '#' || *line.begin == '%' || mb_starts_with(line, "//"))) {
        return none;
    }
    for (size_t i = 0; i < MB_COUNT_OF(spreadsheet_errors); i++) {
        if (mb_starts_with(line, spreadsheet_errors[i])) {
            return none;
        }
    }
    line.begin += *line.begin == '/' ? 2 : 1;
    return line;
}

static bool has_open_quote(mb_slice line, char delimiter)
{
    mb_row row = mb_start_row(line, delimiter);
    mb_slice cell;
    while (mb_next_cell(&row, &cell)) {
    }
    return row.has_open_quote;
}

/* Cuts off a comment, but only after a number and a blank, since "Point #" may be a name and
 * "#ff0000" a colour. */
static mb_slice without_comment(mb_slice line, char delimiter)
{
    const mb_slice before = mb_before(line, '#');
    if (before.end == line.end) {
        return line;
    }
    const mb_slice kept = {line.begin, mb_trim(before).end};
    const bool follows_number = kept.end < before.end && mb_is_digit(kept.end[-1]) &&
                                !(delimiter == '\t' && *kept.end == '\t');
    return follows_number && !has_open_quote(kept, delimiter) ? kept : line;
}

static bool has_odd_quotes(mb_slice text)
{
    bool is_odd = false;
    for (const char *c = text.begin; c < text.end; c++) {
        is_odd ^= *c == '"';
    }
    return is_odd;
}

/* Joins lines up to the one that closes the quote. Where none does, the rest is one cell. */
static void join_quoted(mb_input *input, mb_slice *line)
{
    bool is_open = true;
    for (size_t known = mb_slice_length(*line); is_open && mb_extend_line(input, line);
         known = mb_slice_length(*line)) {
        is_open = !has_odd_quotes((mb_slice){line->begin + known, line->end});
    }
}

bool mb_next_row(mb_input *input, char delimiter, mb_slice *line)
{
    if (!mb_next_line(input, line)) {
        return false;
    }
    if (memchr(line->begin, '"', mb_slice_length(*line)) && !mb_comment_text(*line).begin &&
        has_open_quote(without_comment(*line, delimiter), delimiter)) {
        join_quoted(input, line);
    }
    *line = without_comment(*line, delimiter);
    return !mb_failed(input);
}

bool mb_is_blank_row(mb_slice line, char delimiter)
{
    for (const char *c = line.begin; c < line.end; c++) {
        if (!mb_is_blank(*c) && *c != delimiter && *c != '"') {
            return false;
        }
    }
    return true;
}

/* Copies a cell with typographic signs replaced: each space that does not break, and each
 * apostrophe, becomes '_'. A plain space does so only between semicolons, where it cannot be
 * mistaken for a delimiter. */
static bool simplify(mb_slice cell, char delimiter, char text[LONGEST_ODD_NUMBER])
{
    static const struct {
        const char *sign;
        char plain;
    } signs[] = {
        {"\xE2\x88\x92", '-'}, {"\xC2\xA0", '_'},     {"\xE2\x80\xAF", '_'}, {"\xE2\x80\x89", '_'},
        {"\xE2\x80\x99", '_'}, {"\xEF\xBB\xBF", '_'}, {"\xA0", '_'},         {"'", '_'}};
    size_t length = 0;
    while (!mb_is_empty(cell) && length + 1 < LONGEST_ODD_NUMBER) {
        char plain = *cell.begin;
        size_t taken = 1;
        for (size_t i = 0; (plain & 0x80 || plain == '\'') && i < MB_COUNT_OF(signs); i++) {
            if (mb_starts_with(cell, signs[i].sign)) {
                plain = signs[i].plain;
                taken = strlen(signs[i].sign);
            }
        }
        if (*cell.begin == '_') {
            return false;
        }
        text[length++] = (char)(plain == ' ' && delimiter == ';' ? '_' : plain);
        cell.begin += taken;
    }
    while (length > 0 && text[length - 1] == '_') {
        length--;
    }
    text[length] = '\0';
    return mb_is_empty(cell);
}

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
}

/* Removes the separators of "12,345,678", and returns how many there were. */
static size_t ungroup(char *text, char separator)
{
    size_t digits = count_digits(text);
    size_t groups = 0;
    if (digits == 0 || digits > 3 || *text == '0') {
        return 0;
    }
    for (; text[digits] == separator && count_digits(text + digits + 1) == 3; digits += 3) {
        memmove(text + digits, text + digits + 1, strlen(text + digits));
        groups++;
    }
    return groups;
}

mb_spelling mb_parse_cell(mb_slice cell, char delimiter, char decimal, double *value)
{
    char buffer[LONGEST_ODD_NUMBER];
    if (mb_is_empty(cell)) {
        return MB_NO_NUMBER;
    }
    if (mb_parse_number(cell.begin, decimal, value) == cell.end) {
        return MB_PLAIN;
    }
    if (mb_is_letter(*cell.begin) || !simplify(cell, delimiter, buffer)) {
        return MB_NO_NUMBER;
    }
    char *const text = buffer + strspn(buffer, "_");
    char *const digits = text + (*text == '-' || *text == '+');
    const size_t groups = ungroup(digits, '_') ? 0 : ungroup(digits, decimal == '.' ? ',' : '.');
    const char *const end = mb_parse_number(text, decimal, value);
    if (!end || *end != '\0') {
        return MB_NO_NUMBER;
    }
    if (groups == 0) {
        return MB_PLAIN;
    }
    const char after = digits[count_digits(digits)];
    if (after == '\0') {
        return groups == 1 ? MB_DOUBTFUL : MB_GROUPED;
    }
    return after == decimal ? MB_GROUPED : MB_NO_NUMBER;
}
