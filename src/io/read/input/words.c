#include "words.h"

mb_slice mb_trim(mb_slice span)
{
    mb_skip_blanks(&span);
    while (span.end > span.begin && mb_is_blank(span.end[-1])) {
        span.end--;
    }
    return span;
}

mb_slice mb_before(mb_slice span, char stop)
{
    const char *const found = memchr(span.begin, stop, mb_slice_length(span));
    return (mb_slice){span.begin, found ? found : span.end};
}

bool mb_same_letters(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (a[i] != b[i] && !(mb_is_letter(a[i]) && (a[i] ^ 0x20) == b[i])) {
            return false;
        }
    }
    return true;
}

bool mb_is_listed(mb_slice span, const char *list)
{
    mb_slice rest = mb_slice_of(list);
    while (!mb_is_empty(rest)) {
        if (mb_same_text(span, mb_next_word(&rest))) {
            return true;
        }
    }
    return false;
}

mb_slice mb_after(mb_slice span, const char *text)
{
    const size_t length = strlen(text);
    for (; mb_slice_length(span) >= length; span.begin++) {
        if (mb_same_letters(span.begin, text, length)) {
            return (mb_slice){span.begin + length, span.end};
        }
    }
    return (mb_slice){NULL, NULL};
}

/* The length of the separator that starts the text, or 0. Outside ASCII there are the space that
 * does not break, and the wide brackets of East Asian keyboards. */
static size_t separator_length(mb_slice text)
{
    if (mb_starts_with(text, "\xEF\xBC\x88") || mb_starts_with(text, "\xEF\xBC\x89")) {
        return 3;
    }
    if (mb_starts_with(text, "\xC2\xA0")) {
        return 2;
    }
    return mb_is_blank(*text.begin) || strchr("_.-/:;,|=\"()[]{}<>", *text.begin);
}

mb_slice mb_next_title_word(mb_slice *rest)
{
    while (!mb_is_empty(*rest) && separator_length(*rest) > 0) {
        rest->begin += separator_length(*rest);
    }
    const char *const begin = rest->begin;
    while (!mb_is_empty(*rest) && separator_length(*rest) == 0) {
        rest->begin++;
    }
    return (mb_slice){begin, rest->begin};
}

mb_slice mb_next_bracketed(mb_slice *rest)
{
    rest->begin = mb_before(mb_before(*rest, '('), '[').end;
    rest->begin += !mb_is_empty(*rest);
    const mb_slice contents = mb_before(mb_before(*rest, ')'), ']');
    rest->begin = contents.end;
    return mb_trim(contents);
}

size_t mb_count_words(mb_slice span)
{
    size_t count = 0;
    while (!mb_is_empty(mb_next_word(&span))) {
        count++;
    }
    return count;
}

bool mb_parse_count(mb_slice span, uint64_t *count)
{
    uint64_t value = 0;
    for (const char *c = span.begin; c < span.end; c++) {
        if (!mb_is_digit(*c) || value >= UINT64_MAX / 10) {
            return false;
        }
        value = value * 10 + (uint64_t)(*c - '0');
    }
    *count = value;
    return !mb_is_empty(span);
}

mb_excerpt mb_show(mb_slice span)
{
    mb_excerpt excerpt = {{0}};
    const size_t room = sizeof excerpt.text - sizeof "...";
    size_t length = mb_slice_length(span);
    if (length > room) {
        /* Cut between the characters of UTF-8. */
        for (length = room; length > 0 && (span.begin[length] & 0xC0) == 0x80; length--) {
        }
        memcpy(excerpt.text + length, "...", sizeof "...");
    }
    for (size_t i = 0; i < length; i++) {
        excerpt.text[i] = span.begin[i];
        if (mb_is_blank(span.begin[i])) {
            excerpt.text[i] = ' ';
        }
    }
    return excerpt;
}
